package dev.harrier.cli.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The guard tells a break from an addition. */
class SurfaceTest {
    @TempDir
    Path folder;

    private Surface compile(String source) throws IOException, ClassNotFoundException {
        Path place = Files.createTempDirectory(folder, "api");
        Path file = Files.writeString(
                place.resolve("A.java"), "package dev.harrier.sample; import java.util.*; public " + source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", "", "-d", place.toString(), file.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(new URL[] {place.toUri().toURL()})) {
            return JavaApi.of(List.of(loader.loadClass("dev.harrier.sample.A")), Class::getSimpleName);
        }
    }

    private List<String> breaks(String released, String present) throws IOException, ClassNotFoundException {
        return compile(present).breaks(Surface.parse(compile(released).toString()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void f() {} }               | class A { void f() {} }                               | lost: non-final void f()
            class A { public void f(int x) {} }          | class A { public void f(long x) {} }                  | void f(int)
            class A { public void f(int... x) {} }       | class A { public void f(int[] x) {} }                 | void f(int...)
            class A { public void f() {} }               | class A { public static void f() {} }                 | void f()
            class A { public void f() {} }               | class A { public final void f() {} }                  | non-final void f()
            class A { public void f() {} }               | class A { protected void f() {} }                     | void f()
            class A { public void f() {} }               | class A { public void f() throws Exception {} }       | void f()
            class A {}                                   | final class A {}                                      | lost: can be extended
            class A {}                                   | abstract class A {}                                   | lost: new()
            class A implements Cloneable {}              | class A {}                                            | lost: extends Cloneable
            interface A { List<Long> f(); }              | interface A { List<String> f(); }                     | List<Long> f()
            interface A { int N = 1; }                   | interface A { int N = 2; }                            | N = 1
            interface A { void f(); }                    | interface A { void f(); void g(); }                   | newly requires g()
            interface A { default void f() {} }          | interface A { void f(); }                             | newly requires f()
            interface A {}                               | interface A extends Runnable {}                       | newly requires run()
            enum A { X, Y }                              | enum A { X }                                          | A Y
            record A(int x) {}                           | record A(int x, int y) {}                             | lost: new(int)
            """)
    void aChangeThatBreaksAProgramIsNamed(String released, String present, String complaint) throws Exception {
        assertThat(breaks(released, present))
                .anySatisfy(found -> assertThat(found).contains(complaint));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            final class A { public void f() {} }         | class A { public void f() {} public void g() {} }
            class A { protected void f() {} }            | class A { public void f() {} }
            class A { public void f() {} }               | class A extends B {} class B { public void f() {} }
            interface A { void f(); void g(); }          | interface A { void f(); default void g() {} default void h() {} }
            enum A { X }                                 | enum A { X, Y }
            record A(int x) {}                           | record A(int x, int y) { public A(int x) { this(x, 0); } }
            """)
    void anAdditionPasses(String released, String present) throws Exception {
        assertThat(breaks(released, present)).isEmpty();
    }

    @Test
    void aFieldMayBeNullButNotMissingOrOfAnotherType() {
        Surface present = Surface.parse("buy\n  spend: number\n");
        present.addUntyped("buy", "error");
        Surface released =
                Surface.parse("buy\n  error: string\n  slot: number\n  spend: string\nsell\n  slot: number\n");

        assertThat(present.breaks(released))
                .containsExactly("buy has lost: slot: number", "buy has lost: spend: string", "sell is gone");
    }
}
