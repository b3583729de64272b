/** Finds the values that match a measured curve. Start at {@link org.fissura.jobs.study.fit.Search}. */
@Internal
@NullMarked
package org.fissura.jobs.study.fit;

import org.fissura.core.Internal;
import org.jspecify.annotations.NullMarked;
