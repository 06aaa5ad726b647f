package multicastlab;

import com.google.common.reflect.ClassPath;
import com.google.common.reflect.TypeToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import multicastlab.network.Network;

/**
 * What a program can rely on, one fact to a line. A compatible change only adds lines: a fact that an addition would
 * break, such as which methods an implementer must write, stands whole in one line.
 */
public final class PublicApi {
    private PublicApi() {}

    /** Prints the facts of the library on the class path, to record a release. */
    public static void main(String[] arguments) {
        facts(types()).forEach(System.out::println);
    }

    /** The library's public types outside its internal packages. */
    public static List<Class<?>> types() {
        URL library = origin(Network.class);
        try {
            return ClassPath.from(Network.class.getClassLoader()).getAllClasses().stream()
                    .filter(type -> type.getName().startsWith("multicastlab."))
                    .filter(type -> !type.getName().contains(".internal."))
                    .<Class<?>>map(ClassPath.ClassInfo::load)
                    .filter(type -> origin(type).toString().equals(library.toString()) && isPublic(type))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static SortedSet<String> facts(List<Class<?>> types) {
        return types.stream()
                .flatMap(type -> facts(type)
                        .map(fact ->
                                (type.getName() + ": " + fact).replaceAll("java\\.(lang|util)\\.|multicastlab\\.", "")))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static Stream<String> facts(Class<?> type) {
        Stream.Builder<String> facts = Stream.builder();
        facts.add((type.isInterface() ? "interface" : "class") + variables(type.getTypeParameters()));
        TypeToken.of(type).getTypes().stream()
                .filter(above -> above.getRawType() != type && isPublic(above.getRawType()))
                .forEach(above -> facts.add("is a " + above));
        boolean open = !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface() || type.getConstructors().length > 0);
        List<Method> methods = Stream.of(type.getMethods())
                .filter(method -> !method.isSynthetic()
                        && method.getDeclaringClass().getName().startsWith("multicastlab."))
                .toList();
        if (open) {
            facts.add("is extended by writing "
                    + methods.stream()
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Method::getName)
                            .sorted()
                            .toList());
        }
        Stream.of(type.getConstructors()).forEach(constructor -> facts.add("new" + parameters(constructor)));
        methods.forEach(method -> facts.add(ownership(method.getModifiers()) + method.getName()
                + variables(method.getTypeParameters()) + parameters(method) + " gives "
                + method.getGenericReturnType().getTypeName()));
        Stream.of(type.getFields())
                .forEach(field -> facts.add(ownership(field.getModifiers()) + field.getName() + " is "
                        + field.getGenericType().getTypeName()));
        return facts.build();
    }

    private static String parameters(Executable call) {
        return "(" + names(call.getGenericParameterTypes()) + (call.isVarArgs() ? "...)" : ")")
                + (call.getExceptionTypes().length == 0 ? "" : " throws " + names(call.getGenericExceptionTypes()));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return Stream.of(variables)
                .map(variable -> "<" + variable + " extends " + names(variable.getBounds()) + ">")
                .collect(Collectors.joining());
    }

    private static String names(Type[] types) {
        return Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    private static String ownership(int modifiers) {
        return Modifier.isStatic(modifiers) ? "static " : "";
    }

    private static boolean isPublic(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
    }

    private static URL origin(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
