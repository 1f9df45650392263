/** Fuzz targets: each parser, what it may throw, and inputs to start from. */
@NullMarked
package dev.harrier.fuzz;

import org.jspecify.annotations.NullMarked;
