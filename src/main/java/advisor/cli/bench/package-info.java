/** The standard workload, and the benchmark that runs it. */
@NullMarked
package advisor.cli.bench;

import org.jspecify.annotations.NullMarked;
