package wribl.derive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import wribl.algebra.Expression;
import wribl.model.Equation;
import wribl.model.Model;
import wribl.model.Term;
import wribl.notebook.Progress;
import wribl.problem.Geometry;
import wribl.problem.Layer;
import wribl.problem.Problem;
import wribl.support.InputException;

/**
 * The second-order weighted-residual model of a problem (Dietze and Ruyer-Quil 2015), by the steps
 * that the course takes one at a time.
 */
public final class Derivation {
  private Derivation() {}

  /** The model, with every parameter of the problem symbolic. */
  public static Model derive(Problem problem) {
    try (Progress progress = Progress.start("deriving " + problem.name())) {
      Film film = forces(velocity(problem)).solve("Lap(w_a) = -1");
      progress.update(0.2, "flow-rate equation");
      if (problem.layers().size() == 1) {
        return model(average(film.impose(film.conditions("w"))));
      }
      film = film.solve("Lap(w_c) = C_c").impose(film.conditions("w"));
      Collected flow = average(film.impose("Int_c(w) = -Int_a(w)"));
      progress.update(0.6, "pressure equation");
      return model(flow, average(film.impose("Int_c(w) = Int_a(w)")));
    }
  }

  /** The film with its leading-order velocities u and v solved for. */
  public static Film velocity(Problem problem) {
    Film film = Film.of(problem).solve("Lap(u) = A");
    film = film.impose(film.conditions("u")).impose("Int(u) = Q").solve("Div(v) = -Dz(u)");
    for (Layer layer : problem.layers()) {
      film =
          film.impose("v_" + layer.index() + " = 0 at r = " + problem.boundaryOf(layer).position());
    }
    return film;
  }

  /** The model of a flow-rate equation and, for two layers, a pressure equation. */
  public static Model model(Collected... equations) {
    if (equations.length == 0
        || equations.length != equations[0].film().problem().layers().size()) {
      throw new InputException("a model needs one averaged equation for each layer");
    }
    Map<String, String> coefficients = new TreeMap<>();
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < equations.length; i++) {
      Collected equation = equations[i];
      if (equation.equation() != Equation.values()[i]) {
        throw new InputException("p_z must drop out of the first equation and stay in the second");
      } else if (!equation.names().contains("I" + equation.equation().suffix())
          || equation.get("I").isZero()) {
        throw new InputException("an equation lacks its term in jump_z, which defines I");
      }
      terms.addAll(equation.terms());
      equation.names().forEach(name -> coefficients.put(name, equation.get(name).toString()));
    }
    Film film = equations[0].film();
    return new Model(film.problem(), coefficients, terms, profiles(film));
  }

  /** Defines each term of the long-wave momentum equation. */
  private static Film forces(Film film) {
    Problem problem = film.problem();
    boolean two = problem.layers().size() == 2;
    String rise = (two ? "-Qc_z" : problem.side() + "*Qa_z") + "/" + metric(problem);
    String along = problem.geometry() == Geometry.PLANAR ? "B - G*d_z" : "B";
    return (two ? film.let("gradient_c = p_z/mu") : film)
        .let("gradient_a = p_z - jump_z + 2*Dz(Jump(Dr(v)))")
        .let("inertia", film.math("Dt(u) + u*Dz(u) + v*Dr(u)").with("d_t", rise))
        .let(
            "force = Lap(u) + 2*Dz(Dz(u)) - Dz(At(Dz(u))) - gradient + " + along,
            "shear = Jump(2*d_z*(Dz(u) - Dr(v)) - Dz(v))");
  }

  private static Collected average(Film film) {
    String area = film.problem().side() + "*" + metric(film.problem());
    return film.equation("Avg(w*Re*inertia) = Avg(w*force) - " + area + "*At(w_a)*shear");
  }

  private static String metric(Problem problem) {
    return problem.geometry() == Geometry.PLANAR ? "1" : "d";
  }

  private static Map<String, String> profiles(Film film) {
    Map<String, String> profiles = new TreeMap<>();
    Field shear = film.math("At(Dr(u))");
    Field forcing = film.math("Lap(u)");
    Expression speed = film.math("At(u_a)").expression();
    for (Layer carrier : film.problem().layers()) {
      String j = carrier.index();
      profiles.put("U" + j, speed.coefficient("Q" + j, 1).toString());
      for (Layer i : film.problem().layers()) {
        profiles.put("T" + i.index() + j, shear.in(i).coefficient("Q" + j, 1).toString());
        profiles.put("A" + i.index() + j, forcing.in(i).coefficient("Q" + j, 1).toString());
      }
    }
    return profiles;
  }
}
