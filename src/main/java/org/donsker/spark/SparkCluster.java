package org.donsker.spark;

import java.net.URISyntaxException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import org.donsker.lanes.Kernel;
import org.donsker.lanes.loop.VectorSupport;

/** The Spark context that waves run on: a caller's, or one started here and stopped at the end. */
final class SparkCluster implements AutoCloseable {
  private static final String MASTER = "spark.master";
  private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
  private static final String VECTOR_OPTIONS =
      "--add-modules=jdk.incubator.vector -D" + VectorSupport.BOUNDS_CHECKS + "=0";
  private static final String LOOPBACK = "127.0.0.1";

  private static final Pattern LOCAL_CORES = Pattern.compile("local(?:\\[(\\d{1,6})(?:,.*)?\\])?");

  /**
   * Starting Spark and saving results is mostly loading classes, this many times as much as making
   * a configuration.
   */
  private static final double START_IN_CONFIGURATIONS = 10;

  /** A wave is given up when the slots that are left would take this many times as long. */
  private static final int MAX_SLOWDOWN = 4;

  /**
   * Spark would wait two minutes for a silent executor, though its tasks can be run again at no
   * risk.
   */
  private static final Map<String, String> IMPATIENCE =
      Map.of(
          "spark.executor.heartbeatInterval", "2s",
          "spark.storage.blockManagerHeartbeatTimeoutMs", "12s",
          "spark.network.timeoutInterval", "2s",
          "spark.shuffle.io.connectionTimeout", "12s",
          "spark.shuffle.io.retryWait", "1s");

  private static volatile boolean hasStartedContext;

  private final JavaSparkContext spark;
  private final boolean isOwn;

  private SparkCluster(JavaSparkContext spark, boolean isOwn) {
    this.spark = spark;
    this.isOwn = isOwn;
  }

  /** Uses a caller's context as it is. */
  static SparkCluster borrow(JavaSparkContext spark) {
    return new SparkCluster(spark, /* isOwn= */ false);
  }

  /** Uses the context that this JVM has, or else starts one. */
  static SparkCluster open(SparkEngine.RunSettings options, String name) {
    SparkCluster cluster =
        hasContext()
            ? borrow(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()))
            : new SparkCluster(start(options, name), /* isOwn= */ true);
    try {
      if (cluster.isOwn && cluster.spark.isLocal()) {
        // Tasks see this thread's classes. Spark would copy a jar with Hadoop's local file code.
        return cluster;
      }
      if (cluster.isOwn && !isSubmitted()) {
        cluster.spark.addJar(ownJar());
      }
      options.jars().forEach(jar -> cluster.spark.addJar(jar.toURI().toString()));
    } catch (Exception e) {
      try (cluster) {
        throw e;
      }
    }
    return cluster;
  }

  static boolean hasContext() {
    return SparkEnv.get() != null;
  }

  /** Whether Donsker has ever started a context in this JVM. */
  static boolean hasStartedContext() {
    return hasStartedContext;
  }

  private static JavaSparkContext start(SparkEngine.RunSettings options, String name) {
    SparkConf conf = withDefaults(new SparkConf(), options, name);
    if (!isSubmitted()) {
      embed(conf);
    }
    hasStartedContext = true;
    return new JavaSparkContext(conf);
  }

  static SparkConf withDefaults(SparkConf conf, SparkEngine.RunSettings options, String name) {
    conf.setIfMissing(MASTER, options.master().orElse("local[*]"));
    // spark-submit names an application after its main class.
    if (conf.get("spark.app.name", "org.donsker.").startsWith("org.donsker.")) {
      conf.setAppName("Donsker " + name);
    }
    // Only bytes travel, for which Kryo would add nothing but its limits.
    conf.set("spark.serializer", JavaSerializer.class.getName());
    // A larger result would take a detour through the block manager.
    conf.setIfMissing("spark.task.maxDirectResultSize", "64m");
    String executorOptions = conf.get(EXECUTOR_OPTIONS, "");
    // The user's come last, and so win.
    conf.set(EXECUTOR_OPTIONS, (VECTOR_OPTIONS + " " + executorOptions).strip());
    // Spot machines come and go, and Spark would otherwise count their failures for ever.
    conf.setIfMissing("spark.executor.failuresValidityInterval", "10min");
    if (!isOneJvm(conf.get(MASTER))
        && !conf.contains("spark.network.timeout")
        && IMPATIENCE.keySet().stream().noneMatch(conf::contains)) {
      IMPATIENCE.forEach(conf::set);
    }
    return conf;
  }

  /** Whether this master runs its tasks in the driver, as local-cluster does not. */
  static boolean isOneJvm(String master) {
    return master.matches("local(\\[.*)?");
  }

  /** Whether spark-submit started this JVM. */
  static boolean isSubmitted() {
    return System.getProperty("spark.submit.deployMode") != null;
  }

  /**
   * About how long a run with no work would take here. Ask before anything else has loaded Spark.
   */
  static double startSeconds() {
    long start = System.nanoTime();
    new SparkConf().validateSettings();
    return START_IN_CONFIGURATIONS * (double) (System.nanoTime() - start) / 1e9;
  }

  /** The cores of this machine that a run with these options would keep busy. */
  static int localCores(SparkEngine.RunSettings options) {
    int cores = Runtime.getRuntime().availableProcessors();
    Matcher local = LOCAL_CORES.matcher(options.master().orElse(""));
    int asked =
        !local.matches() ? cores : local.group(1) == null ? 1 : Integer.parseInt(local.group(1));
    return Math.max(1, Math.min(cores, asked));
  }

  private static void embed(SparkConf conf) {
    conf.setIfMissing("spark.ui.showConsoleProgress", "false");
    if (conf.get(MASTER).startsWith("local")) {
      conf.setIfMissing("spark.driver.host", LOOPBACK);
      conf.setIfMissing("spark.driver.bindAddress", LOOPBACK);
      conf.setIfMissing("spark.ui.enabled", "false");
    }
  }

  private static String ownJar() {
    try {
      return SparkCluster.class
          .getProtectionDomain()
          .getCodeSource()
          .getLocation()
          .toURI()
          .toString();
    } catch (URISyntaxException e) {
      throw new IllegalStateException("a class path entry has no URI", e);
    }
  }

  String master() {
    return spark.master();
  }

  /** The tasks that can run at once on the executors that there are now; at least one. */
  int slots() {
    return Math.max(1, offeredSlots());
  }

  boolean lacksExecutors() {
    return offeredSlots() == 0;
  }

  private int offeredSlots() {
    try {
      // Spark has no public way to ask. This counts spark.task.cpus and other resources too.
      SparkContext context = spark.sc();
      return context.maxNumConcurrentTasks(
          context.resourceProfileManager().defaultResourceProfile());
    } catch (LinkageError vendorsSparkDiffers) {
      return spark.defaultParallelism();
    }
  }

  ResultBudget resultBudget() {
    return new ResultBudget(
        Runtime.getRuntime().maxMemory(),
        spark.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g"),
        WaveJob.mergesOnExecutors(spark));
  }

  /** Only a caller can cancel a job group. */
  GroupWatch watch() {
    return isOwn ? GroupWatch.NONE : GroupWatch.on(spark);
  }

  /** Several threads may call this at once. An interrupt cancels the wave. */
  WaveResults run(TaskWave wave, Kernel kernel) throws ExecutionException, InterruptedException {
    return WaveJob.run(spark, wave, kernel, () -> MAX_SLOWDOWN * slots() <= wave.slots());
  }

  @Override
  public void close() {
    if (isOwn) {
      spark.stop();
    }
  }
}
