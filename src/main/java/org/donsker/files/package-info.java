/** Files and folders on the local disk or on any Hadoop file system. */
package org.donsker.files;
