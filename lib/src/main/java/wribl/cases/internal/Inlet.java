package wribl.cases.internal;

import java.util.OptionalDouble;
import wribl.cases.Signal;

/**
 * What enters an open film: the flat film's flow rate, times a factor with noise on it.
 *
 * @param period that of the forcing, if it is given
 * @param noise the root mean square of the noise
 * @param noisePeriod the shortest period in the noise, if it is given
 */
public record Inlet(
    Signal factor, OptionalDouble period, double noise, long seed, OptionalDouble noisePeriod) {}
