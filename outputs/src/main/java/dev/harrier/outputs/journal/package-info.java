/** The journal: what each run saw and decided, in SQLite. */
@NullMarked
package dev.harrier.outputs.journal;

import org.jspecify.annotations.NullMarked;
