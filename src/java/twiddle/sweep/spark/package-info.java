/**
 * Sweeps on Apache Spark. The driver is a process of its own, or spark-submit's; it runs the ordinary sweep,
 * with each batch of points as a Spark task that hands them to a worker process beside its executor. Spark is reached
 * by reflection, so that twiddle builds and starts without it. It runs on the caller's thread, and on Spark's task threads. Internal. */
@NullMarked
package twiddle.sweep.spark;

import org.jspecify.annotations.NullMarked;
