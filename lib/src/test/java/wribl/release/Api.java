package wribl.release;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a program outside the library can rely on, as lines of text under each class's name. */
final class Api {
  private static final String INDENT = "  ";
  private static final String DEMAND = "a subtype must define ";

  private Api() {}

  /** Leaves out what is inherited from other libraries, since that varies with the JDK. */
  static String listing(List<Class<?>> types) {
    StringBuilder text = new StringBuilder();
    for (Class<?> type : types.stream().filter(Api::isOffered).toList()) {
      text.append(type.getName()).append('\n');
      facts(type, types::contains).forEach(fact -> text.append(INDENT + fact + "\n"));
    }
    return text.toString();
  }

  /** Each way in which a loader's classes would break a program written against the listing. */
  static List<String> breaks(String listing, ClassLoader loader) {
    List<String> breaks = new ArrayList<>();
    for (String block : listing.split("\n(?!" + INDENT + ")")) {
      List<String> lines = block.lines().map(String::strip).toList();
      String name = lines.get(0);
      try {
        breaks(lines.subList(1, lines.size()), Class.forName(name, false, loader))
            .forEach(fault -> breaks.add(name + " " + fault));
      } catch (ClassNotFoundException e) {
        breaks.add(name + " is gone");
      }
    }
    return breaks;
  }

  private static List<String> breaks(List<String> released, Class<?> type) {
    if (!isOffered(type)) {
      return List.of("is hidden");
    }
    SortedSet<String> today = facts(type, owner -> true);
    Stream<String> lost =
        released.stream()
            .filter(fact -> !fact.startsWith(DEMAND) && !holds(fact, today))
            .map(fact -> "has lost: " + fact);
    Stream<String> demanded =
        today.stream()
            .filter(fact -> fact.startsWith(DEMAND) && !released.contains(fact))
            .map(fact -> "has gained: " + fact);
    return Stream.concat(lost, demanded).toList();
  }

  /** A member may become public, or cease to be final. */
  private static boolean holds(String fact, SortedSet<String> today) {
    return Stream.of(fact, fact.replaceFirst("^protected ", "public "))
        .anyMatch(wider -> today.contains(wider) || today.contains(wider.replace(" final ", " ")));
  }

  private static SortedSet<String> facts(Class<?> type, Predicate<Class<?>> listsMembersOf) {
    SortedSet<String> facts = new TreeSet<>();
    int modifiers = type.getModifiers();
    String kind = type.isInterface() ? "interface" : "class";
    facts.add(access(modifiers) + kind + variables(type.getTypeParameters()).stripTrailing());
    // Whether an enum is final or abstract depends only on the bodies of its constants.
    boolean open = !type.isEnum() && !Modifier.isFinal(modifiers);
    if (open) {
      facts.add("is not final");
    }
    if (open && !type.isSealed()) {
      facts.add("is not sealed");
    }
    if (!type.isEnum() && !Modifier.isAbstract(modifiers)) {
      facts.add("is not abstract");
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor)) {
        facts.add(access(constructor.getModifiers()) + signature(constructor, "new"));
      }
    }
    for (Class<?> owner : ancestry(type)) {
      if (owner == type || listsMembersOf.test(owner)) {
        parents(owner).forEach(parent -> facts.add("is a " + parent.getTypeName()));
        Arrays.stream(owner.getDeclaredFields())
            .filter(Api::isVisible)
            .forEach(field -> facts.add(describe(field)));
      }
    }
    for (Method method : methods(type)) {
      if (listsMembersOf.test(method.getDeclaringClass())) {
        facts.add(describe(method, open));
      }
      if (open && Modifier.isAbstract(method.getModifiers())) {
        facts.add(DEMAND + call(method));
      }
    }
    facts.removeIf(fact -> fact.contains(".internal.") && !fact.startsWith(DEMAND));
    return facts;
  }

  /** The visible methods, inherited ones too, each as the nearest type declares it. */
  private static List<Method> methods(Class<?> type) {
    Map<String, Method> nearest = new LinkedHashMap<>();
    for (Class<?> owner : ancestry(type)) {
      for (Method method : owner.getDeclaredMethods()) {
        boolean inherited = !(owner.isInterface() && Modifier.isStatic(method.getModifiers()));
        if (isVisible(method) && (owner == type || inherited)) {
          nearest.merge(call(method), method, (old, now) -> overrides(now, old) ? now : old);
        }
      }
    }
    // A generic method's implementation has other parameters, and is reached through a bridge.
    Arrays.stream(type.getMethods())
        .filter(Method::isBridge)
        .forEach(
            bridge ->
                nearest.computeIfPresent(
                    call(bridge),
                    (key, method) -> Modifier.isAbstract(method.getModifiers()) ? null : method));
    return List.copyOf(nearest.values());
  }

  private static boolean overrides(Method method, Method other) {
    Class<?> owner = other.getDeclaringClass();
    return owner.isInterface()
        && (!method.getDeclaringClass().isInterface()
            || owner.isAssignableFrom(method.getDeclaringClass()));
  }

  private static List<Class<?>> ancestry(Class<?> type) {
    List<Class<?>> all = new ArrayList<>(List.of(type));
    if (type.getSuperclass() != null) {
      all.addAll(ancestry(type.getSuperclass()));
    }
    Arrays.stream(type.getInterfaces()).forEach(parent -> all.addAll(ancestry(parent)));
    return all;
  }

  private static List<Type> parents(Class<?> type) {
    List<Type> parents = new ArrayList<>();
    if (type.getSuperclass() != null && isOffered(type.getSuperclass())) {
      parents.add(type.getGenericSuperclass());
    }
    for (int i = 0; i < type.getInterfaces().length; i++) {
      if (isOffered(type.getInterfaces()[i])) {
        parents.add(type.getGenericInterfaces()[i]);
      }
    }
    parents.remove(Object.class);
    return parents;
  }

  private static String describe(Field field) {
    return access(field.getModifiers())
        + (Modifier.isFinal(field.getModifiers()) ? "final " : "")
        + (field.isEnumConstant() ? "constant" : field.getGenericType().getTypeName())
        + " "
        + field.getName();
  }

  private static String describe(Method method, boolean inOpenClass) {
    return access(method.getModifiers())
        + (inOpenClass && Modifier.isFinal(method.getModifiers()) ? "final " : "")
        + signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName());
  }

  private static String signature(Executable member, String name) {
    String parameters = names(member.getGenericParameterTypes(), ", ");
    String thrown = names(member.getGenericExceptionTypes(), ", ");
    return variables(member.getTypeParameters())
        + name
        + "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + (thrown.isEmpty() ? ")" : ") throws " + thrown);
  }

  private static String call(Method method) {
    return method.getName() + "(" + names(method.getParameterTypes(), ", ") + ")";
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(variable -> variable + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", "> "));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static String access(int modifiers) {
    return Modifier.toString(modifiers & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
        + " ";
  }

  private static boolean isOffered(Class<?> type) {
    return isVisible(type.getModifiers())
        && !type.getPackageName().matches(".*\\.internal(\\..*)?")
        && (type.getEnclosingClass() == null || isOffered(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
