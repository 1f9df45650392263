/** The {@code doctor} command and its checks. */
@NullMarked
package dev.harrier.cli.doctor.internal;

import org.jspecify.annotations.NullMarked;
