/** What a platform team needs of a running service: its metrics, its API description and its checks at start. */
@NullMarked
package advisor.ops;

import org.jspecify.annotations.NullMarked;
