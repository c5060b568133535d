package org.donsker.inference;

/** Something that a series shows, and that can mislead a test. {@link TraitDetector} finds them. */
enum SeriesTrait {
  EXPLOSIVE,
  /** An explosion over part of the series, which may since have burst. */
  BUBBLE,
  /** A drift or a linear trend. */
  TRENDING,
  /** A unit root that a negative moving average nearly cancels. */
  NEARLY_CANCELLED_ROOT,
  /** It is stationary but for one shift in its level. */
  CLEAR_SHIFT,
  /** The same fits best, but not by much. */
  POSSIBLE_SHIFT,
  /** A value far from both its neighbours. */
  SPIKE,
  CHANGING_VARIANCE,
  SKEWED_ERRORS,
  POSITIVELY_CORRELATED_ERRORS,
  NEGATIVELY_CORRELATED_ERRORS,
  /** Far more persistent than white noise. */
  PERSISTENT,
  FAR_START,
  /** It reverts to a mean other than zero. */
  NONZERO_MEAN
}
