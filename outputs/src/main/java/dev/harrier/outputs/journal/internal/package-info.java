/** What past runs saw and decided, in SQLite. */
@NullMarked
package dev.harrier.outputs.journal.internal;

import org.jspecify.annotations.NullMarked;
