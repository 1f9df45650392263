/** The sniper's commands, settings and terminal output. May change in any release. */
@NullMarked
package dev.harrier.cli.sniper.internal;

import org.jspecify.annotations.NullMarked;
