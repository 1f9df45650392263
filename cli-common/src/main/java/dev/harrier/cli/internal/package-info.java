/** What all commands share: streams, signals, errors, files and formats. May change in any release. */
@NullMarked
package dev.harrier.cli.internal;

import org.jspecify.annotations.NullMarked;
