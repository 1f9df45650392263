/** Reports as single HTML files. */
@NullMarked
package dev.harrier.cli.report.internal;

import org.jspecify.annotations.NullMarked;
