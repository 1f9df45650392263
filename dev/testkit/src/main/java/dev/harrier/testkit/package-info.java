/** What the tests of several modules share. */
@NullMarked
package dev.harrier.testkit;

import org.jspecify.annotations.NullMarked;
