package wribl.cases;

import tech.tablesaw.api.Table;
import wribl.problem.Geometry;
import wribl.support.InputException;
import wribl.support.Words;

/**
 * The units in which a case with SI values is solved.
 *
 * @param length R, in m: a radius, a channel's height or a film's thickness
 * @param velocity U, in m/s
 * @param viscosity that of layer a, in Pa s
 * @param geometry on a plane, volumes and flow rates are per unit width
 */
public record Scales(double length, double velocity, double viscosity, Geometry geometry) {
  /** The scales of a cylinder. */
  public Scales(double length, double velocity, double viscosity) {
    this(length, velocity, viscosity, Geometry.CYLINDRICAL);
  }

  /** R / U, in s. */
  public double time() {
    return length / velocity;
  }

  /**
   * What turns a column of results into SI.
   *
   * @param name the column's name with its unit, such as {@code t_s}
   */
  public record Unit(String name, double factor) {}

  /**
   * The SI unit of a column of a series or of profiles. On a cylinder a flow rate gains its factor
   * of 2 pi.
   */
  public Unit unit(String column) {
    boolean planar = geometry == Geometry.PLANAR;
    return switch (column) {
      case "t" -> new Unit("t_s", time());
      case "z", "d", "d_min", "d_max" -> new Unit(column + "_m", length);
      case "volume" ->
          planar
              ? new Unit("volume_m2", length * length)
              : new Unit("volume_m3", length * length * length);
      case "Q_t", "Q_c", "Q_a", "Qt", "Qc", "Qa" ->
          planar
              ? new Unit(column + "_m2_per_s", length * velocity)
              : new Unit(column + "_m3_per_s", 2 * Math.PI * length * length * velocity);
      case "pressure_gradient" ->
          new Unit("pressure_gradient_Pa_per_m", viscosity * velocity / (length * length));
      default ->
          throw new InputException("no unit is known for the column " + Words.quoted(column));
    };
  }

  /** A run's series or profiles in metres and seconds. */
  public Table toSi(Table results) {
    Table converted = Table.create(results.name());
    for (String column : results.columnNames()) {
      Unit unit = unit(column);
      converted.addColumns(
          results.numberColumn(column).multiply(unit.factor()).setName(unit.name()));
    }
    return converted;
  }
}
