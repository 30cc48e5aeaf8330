package wribl.problem;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a problem states beside its cross-section.
 *
 * @param formulas those that are not at their defaults
 * @param modes of velocity; 0 if they are left to the default
 */
record Effects(
    Map<Effects.Kind, String> formulas,
    List<LayerField> layerFields,
    List<SurfaceField> surfaceFields,
    int modes) {
  static final Effects NONE = new Effects(Map.of(), List.of(), List.of(), 0);

  enum Kind {
    PRESSURE("interfacial pressure", "0"),
    SHEAR("interfacial shear", "0"),
    TENSION("surface tension", "Ca"),
    WALL_SPEED("wall speed", "0");

    final String words;
    final String usual;

    Kind(String words, String usual) {
      this.words = words;
      this.usual = usual;
    }
  }

  /** A formula, and the names that vary and that it may hold. */
  record Use(String words, String text, Set<String> variables) {}

  String get(Kind kind) {
    return formulas.getOrDefault(kind, kind.usual);
  }

  Effects with(Kind kind, String formula) {
    Map<Kind, String> changed = new EnumMap<>(Kind.class);
    changed.putAll(formulas);
    changed.put(kind, formula.strip());
    changed.remove(kind, kind.usual);
    return new Effects(changed, layerFields, surfaceFields, modes);
  }

  /** A field takes the place of one of its name. */
  Effects with(LayerField field) {
    List<LayerField> all = new ArrayList<>(layerFields);
    all.replaceAll(old -> old.name().equals(field.name()) ? field : old);
    return new Effects(formulas, adding(all, field), surfaceFields, modes);
  }

  Effects with(SurfaceField field) {
    List<SurfaceField> all = new ArrayList<>(surfaceFields);
    all.replaceAll(old -> old.name().equals(field.name()) ? field : old);
    return new Effects(formulas, layerFields, adding(all, field), modes);
  }

  Effects withModes(int count) {
    return new Effects(formulas, layerFields, surfaceFields, count);
  }

  List<String> fieldNames() {
    return Stream.concat(
            surfaceFields.stream().map(SurfaceField::name),
            layerFields.stream().map(LayerField::name))
        .toList();
  }

  /** Those that are not at their defaults, and all of each field's. */
  List<Use> uses() {
    Set<String> place = Set.of("d", "z", "t");
    Set<String> atInterface = union(place, fieldNames());
    Set<String> atWall = union(place, layerFields.stream().map(LayerField::name).toList());
    List<Use> uses = new ArrayList<>();
    formulas.forEach(
        (kind, text) ->
            uses.add(new Use(kind.words, text, kind == Kind.WALL_SPEED ? place : atInterface)));
    for (SurfaceField field : surfaceFields) {
      uses.add(new Use("diffusivity of " + field.name(), field.diffusivity(), Set.of()));
      uses.add(new Use("source of " + field.name(), field.source(), atInterface));
    }
    for (LayerField field : layerFields) {
      boolean fixed = field.fixedAtWall();
      String wall = fixed ? "wall value of " : "wall gradient of ";
      uses.add(new Use("Peclet number of " + field.name(), field.peclet(), Set.of()));
      uses.add(new Use(wall + field.name(), field.atWall(), fixed ? place : atWall));
      uses.add(new Use("interface gradient of " + field.name(), field.atInterface(), atInterface));
    }
    return uses;
  }

  private static <T> List<T> adding(List<T> all, T one) {
    return Stream.concat(all.stream(), Stream.of(one)).distinct().toList();
  }

  private static Set<String> union(Set<String> some, List<String> others) {
    return Set.copyOf(Stream.concat(some.stream(), others.stream()).toList());
  }
}
