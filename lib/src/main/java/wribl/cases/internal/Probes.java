package wribl.cases.internal;

import java.util.List;

/** Where along z a run records time series, and how often. */
public record Probes(List<Double> places, double interval) {}
