package dev.harrier.cli.release;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import com.google.protobuf.MessageOrBuilder;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/** The public types and members, with all of a signature that source or class files can depend on. */
final class JavaApi {
    static final String EXTENSIBLE = "can be extended or implemented";

    private final Surface surface;
    private final Class<?> type;
    private final String subject;

    private JavaApi(Surface surface, Class<?> type, String subject) {
        this.surface = surface;
        this.type = type;
        this.subject = subject;
    }

    /** @param generated whether to take the classes made from .proto files, or all the others */
    static Surface shipped(boolean generated) {
        List<Class<?>> types = new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .withImportOption(place -> !place.contains("/testkit/") && !place.contains("/internal/"))
                        .withImportOption(place -> place.contains("/proto/") == generated)
                        .importPackages("dev.harrier")
                        .stream()
                        .<Class<?>>map(JavaClass::reflect)
                        .filter(JavaApi::isApi)
                        .toList();
        return of(types, Class::getName);
    }

    static Surface of(List<Class<?>> types, Function<Class<?>, String> name) {
        Surface surface = new Surface();
        types.forEach(type -> new JavaApi(surface, type, name.apply(type)).describe());
        return surface;
    }

    private static boolean isApi(Class<?> type) {
        return isVisible(type.getModifiers())
                && !type.getName().contains(".internal.")
                && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return isPublic(modifiers) || isProtected(modifiers);
    }

    private void describe() {
        surface.add(
                subject,
                "is " + (type.isInterface() ? "an interface" : "a class") + variables(type.getTypeParameters()));
        supertypes(type).forEach(parent -> put("extends " + name(parent), !isGenerated()));
        if (isExtensible()) {
            surface.add(subject, EXTENSIBLE);
            hierarchy(type)
                    .flatMap(owner -> Arrays.stream(owner.getDeclaredMethods()))
                    .filter(this::isLeftToUsers)
                    .forEach(method -> surface.add(subject, Surface.DEMAND + method.getName() + parameters(method)));
        }
        for (Executable constructor : type.getDeclaredConstructors()) {
            member(constructor, (isAbstract(type.getModifiers()) ? "super" : "new") + signature(constructor));
            surface.imply(subject, "super" + signature(constructor));
        }
        hierarchy(type).forEach(owner -> {
            for (Field field : owner.getDeclaredFields()) {
                member(field, name(field.getGenericType()) + " " + field.getName() + constant(field));
            }
            for (Method method : owner.getDeclaredMethods()) {
                member(method, name(method.getGenericReturnType()) + " " + method.getName() + signature(method));
            }
        });
    }

    private void member(Member member, String signature) {
        int modifiers = member.getModifiers();
        if (member.isSynthetic() || !(isPublic(modifiers) || (isProtected(modifiers) && isExtensible()))) {
            return;
        }
        // What a public supertype declares is stored with that type.
        boolean own = member.getDeclaringClass() == type
                || (member.getDeclaringClass().getName().startsWith("dev.harrier.")
                        && !isApi(member.getDeclaringClass()));
        String plain = (isStatic(modifiers) ? "static " : "") + signature;
        boolean open = !isFinal(modifiers)
                && (member instanceof Field || (member instanceof Method && !isStatic(modifiers) && isExtensible()));
        String fact = (open && !type.isInterface() ? "non-final " : "") + plain;
        put(isPublic(modifiers) ? fact : "protected " + fact, own);
        List.of(fact, plain).forEach(weaker -> surface.imply(subject, "protected " + weaker));
        if (isPublic(modifiers)) {
            surface.imply(subject, plain);
        }
    }

    /** Nobody can rely on what names an internal type. */
    private void put(String fact, boolean stored) {
        if (stored && !fact.contains(".internal.")) {
            surface.add(subject, fact);
        } else {
            surface.imply(subject, fact);
        }
    }

    /** A message's interface grows with each new field, and is not for users to implement. */
    private boolean isExtensible() {
        return !isFinal(type.getModifiers())
                && !type.isSealed()
                && !isGenerated()
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors())
                                .anyMatch(each -> isVisible(each.getModifiers())));
    }

    private boolean isGenerated() {
        return MessageOrBuilder.class.isAssignableFrom(type);
    }

    private boolean isLeftToUsers(Method method) {
        try {
            return isAbstract(
                    type.getMethod(method.getName(), method.getParameterTypes()).getModifiers());
        } catch (NoSuchMethodException notPublic) {
            return isAbstract(method.getModifiers());
        }
    }

    private static Stream<Class<?>> hierarchy(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                        .flatMap(JavaApi::hierarchy));
    }

    private static Stream<Type> supertypes(Class<?> type) {
        return hierarchy(type)
                .flatMap(each -> Stream.concat(
                        Stream.ofNullable(each.getGenericSuperclass()), Arrays.stream(each.getGenericInterfaces())))
                .filter(parent ->
                        parent != Object.class && !parent.getTypeName().matches(".*\\b(Constable|Serializable)"));
    }

    /** The compiler copies a constant into its users' classes. */
    private static String constant(Field field) {
        boolean constant = isPublic(field.getModifiers())
                && isStatic(field.getModifiers())
                && isFinal(field.getModifiers())
                && isApi(field.getDeclaringClass())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        try {
            return constant ? " = " + Objects.toString(field.get(null)) : "";
        } catch (IllegalAccessException e) {
            throw new LinkageError(field.toString(), e);
        }
    }

    private static String signature(Executable executable) {
        String checked = Arrays.stream(executable.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .map(JavaApi::name)
                .sorted()
                .collect(joining(", "));
        return variables(executable.getTypeParameters())
                + parameters(executable)
                + (checked.isEmpty() ? "" : " throws " + checked);
    }

    private static String parameters(Executable executable) {
        String list = Arrays.stream(executable.getGenericParameterTypes())
                .map(JavaApi::name)
                .collect(joining(", "));
        return "(" + (executable.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")";
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(each -> each.getName() + " extends "
                                + Arrays.stream(each.getBounds())
                                        .map(JavaApi::name)
                                        .collect(joining(" & ")))
                        .collect(joining(", ", "<", ">"));
    }

    private static String name(Type type) {
        return type.getTypeName()
                .replaceAll("\\b(java\\.lang|dev\\.harrier\\.streams\\.geyser\\.proto)\\.(?=[A-Z])", "");
    }
}
