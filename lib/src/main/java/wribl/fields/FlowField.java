package wribl.fields;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import wribl.cases.Case;
import wribl.model.CoefficientTable;
import wribl.problem.Boundary;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.Problem;
import wribl.run.Snapshot;
import wribl.solver.Capillarity;
import wribl.solver.Equations;
import wribl.solver.Grid;
import wribl.solver.Periodic;
import wribl.support.InputException;

/**
 * The velocity, streamfunction and stresses that a snapshot implies at any (z, r). Stresses are in
 * units of mu_a U / R in both layers.
 */
public final class FlowField {
  /** Derivatives along z are differences over this fraction of the grid's spacing. */
  private static final double NUDGE = 1e-3;

  private static final int REACH = 4;

  private final Case setup;
  private final Problem problem;
  private final Snapshot snapshot;
  private final Capillarity capillarity;
  private final CoefficientTable profiles;
  private final double[] d;
  private final double[] flowRate;
  private final double[] slope;
  private final double[] flowRateSlope;
  private double @Nullable [] farPressure;

  private FlowField(Case setup, Snapshot snapshot) {
    this.setup = setup;
    this.snapshot = snapshot;
    problem = setup.problem();
    capillarity = Equations.of(setup).capillarity();
    profiles = setup.model().profiles(setup.parameters());
    d = snapshot.d();
    flowRate = snapshot.flowRate();
    slope = derivative(d, 1);
    flowRateSlope = derivative(flowRate, 1);
  }

  /** The fields of a snapshot of a case's run, or of its wave. */
  public static FlowField of(Case setup, Snapshot snapshot) {
    return new FlowField(setup, snapshot);
  }

  /** The velocity along z. */
  public double u(double z, double r) {
    return column(layerAt(z, r), z, 0).velocity(r);
  }

  /** The velocity across the flow. */
  public double v(double z, double r) {
    return across(layerAt(z, r), z, r);
  }

  /** The flow rate between r and the inner boundary; with one layer, between r and the wall. */
  public double streamfunction(double z, double r) {
    return column(layerAt(z, r), z, 0).streamfunction(r);
  }

  /** The streamfunction of one layer at several r, in a frame that moves at a speed. */
  public double[] streamfunction(Layer layer, double z, double[] r, double frameSpeed) {
    Column column = column(layer, z, 0);
    double[] values = new double[r.length];
    for (int i = 0; i < r.length; i++) {
      values[i] =
          column.streamfunction(r[i]) - frameSpeed * (column.curved() ? r[i] * r[i] / 2 : r[i]);
    }
    return values;
  }

  /** The pressure, to second order; 0 at z = 0 on the side of the interface away from layer a. */
  public double pressure(double z, double r) {
    Layer layer = layerAt(z, r);
    double position = at(d, z);
    double pressure = at(farPressure(), z) + snapshot.pressureGradient() * z;
    if (layer == Layer.A) {
      double bend = at(derivative(d, 2), z);
      pressure -= capillarity.at(position, at(slope, z), bend)[0];
      for (Layer each : problem.layers()) {
        double hoop =
            problem.geometry() == Geometry.PLANAR ? 0 : across(each, z, position) / position;
        double stretching = -along(each, z, column -> column.velocity(position)) - hoop;
        pressure += (each == Layer.A ? 2 : -2) * viscosity(each) * stretching;
      }
    }
    double strain = along(layer, z, column -> column.velocity(position) - column.velocity(r));
    double weight = setup.parameters().getOrDefault("G_" + layer.index(), 0.0);
    return pressure + viscosity(layer) * (strain + weight * (position - r));
  }

  /** The stress along z that a layer exerts on its wall. */
  public double wallShearStress(Layer layer, double z) {
    Boundary wall = problem.boundaryOf(layer);
    if (!problem.layers().contains(layer) || wall.kind() != Boundary.Kind.WALL) {
      throw new InputException("layer " + layer.index() + " of " + problem.name() + " has no wall");
    }
    Column column = column(layer, z, 0);
    double position = wall.positionAt(setup.parameters());
    return Math.signum(column.d() - position) * viscosity(layer) * column.shear(position);
  }

  private Layer layerAt(double z, double r) {
    double position = at(d, z);
    for (Layer layer : problem.layers()) {
      double boundary = problem.boundaryOf(layer).positionAt(setup.parameters());
      if (r >= Math.min(position, boundary) && r <= Math.max(position, boundary)) {
        return layer;
      }
    }
    throw new InputException(
        "r = " + r + " is in no layer at z = " + z + ", where d = " + position);
  }

  private double across(Layer layer, double z, double r) {
    double metric = problem.geometry().metric(r);
    return metric == 0 ? 0 : -along(layer, z, column -> column.streamfunction(r)) / metric;
  }

  /** The derivative along z of something that a column gives. */
  private double along(Layer layer, double z, ToDoubleFunction<Column> quantity) {
    double step = NUDGE * snapshot.length() / d.length;
    double ahead = quantity.applyAsDouble(column(layer, z, step));
    return (ahead - quantity.applyAsDouble(column(layer, z, -step))) / (2 * step);
  }

  private Column column(Layer layer, double z, double step) {
    double qa = at(flowRate, z) + step * at(flowRateSlope, z);
    return Column.of(
        problem,
        profiles,
        layer,
        at(d, z) + step * at(slope, z),
        qa,
        snapshot.totalFlowRate() - qa);
  }

  /** The periodic part, by the trapezium rule with its Euler-Maclaurin correction. */
  private synchronized double[] farPressure() {
    if (problem.layers().size() == 1) {
      return new double[d.length];
    } else if (snapshot.open()) {
      throw new InputException(
          "between open ends, two layers give their pressure as a mean gradient alone");
    } else if (farPressure == null) {
      Grid grid = new Grid(Equations.of(setup), d.length);
      double time = snapshot.time();
      double[] gradient = grid.pressureGradient(time, grid.lines().state(time, snapshot));
      double[] change = Periodic.derivative(gradient, snapshot.length(), 1);
      double mean = Periodic.mean(gradient);
      double spacing = snapshot.length() / d.length;
      farPressure = new double[d.length];
      for (int i = 1; i < d.length; i++) {
        double average =
            (gradient[i - 1] + gradient[i]) / 2 - spacing * (change[i] - change[i - 1]) / 12;
        farPressure[i] = farPressure[i - 1] + spacing * (average - mean);
      }
    }
    return farPressure;
  }

  private double viscosity(Layer layer) {
    return layer == Layer.C ? setup.parameters().getOrDefault("mu", 1.0) : 1;
  }

  private double at(double[] values, double z) {
    return snapshot.valueAt(values, z);
  }

  /** Past an open end the values carry on as the parabola through its last three. */
  private double[] derivative(double[] values, int order) {
    if (!snapshot.open()) {
      return Periodic.derivative(values, snapshot.length(), order);
    }
    int n = values.length;
    double[] longer = new double[n + 2 * REACH];
    System.arraycopy(values, 0, longer, REACH, n);
    for (int i = REACH - 1, j = n + REACH; i >= 0; i--, j++) {
      longer[i] = 3 * (longer[i + 1] - longer[i + 2]) + longer[i + 3];
      longer[j] = 3 * (longer[j - 1] - longer[j - 2]) + longer[j - 3];
    }
    double length = snapshot.length() * longer.length / (n - 1);
    return Arrays.copyOfRange(Periodic.derivative(longer, length, order), REACH, n + REACH);
  }
}
