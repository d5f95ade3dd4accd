package advisor.solver;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The {@link PlainKernel} on the Vector API. It compares floats by their bits, which is several times quicker, and gives the
 * same as long as one of the two is not negative.
 */
final class VectorKernel implements Kernel {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();

    /** Only the optimising compiler makes vector instructions. Without it, each vector is an object. */
    static boolean isAccelerated() {
        return LANES >= 4
                && BLOCK % LANES == 0
                && !System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted).*");
    }

    @Override
    public void maximise(Taps taps, float[] values, float[] best, int nodes) {
        int i = 0;
        for (; i + 3 * LANES < nodes; i += 4 * LANES) {
            bestOfFour(taps, values, best, i);
        }
        // The last two vectors may overlap those before them, which does no harm.
        for (; i < nodes; i += 2 * LANES) {
            bestOfTwo(taps, values, best, i, i + LANES < nodes ? i + LANES : i);
        }
    }

    /** With four sums, and the best of each, that stay in registers. */
    private static void bestOfFour(Taps taps, float[] values, float[] best, int i) {
        int[] offsets = taps.offsets;
        float[] weights = taps.weights;
        IntVector firstBest = IntVector.zero(INTS);
        IntVector secondBest = firstBest;
        IntVector thirdBest = firstBest;
        IntVector fourthBest = firstBest;
        for (int a = 0; a + 1 < taps.starts.length; a++) {
            FloatVector first = FloatVector.zero(FLOATS);
            FloatVector second = first;
            FloatVector third = first;
            FloatVector fourth = first;
            for (int k = taps.starts[a], end = taps.starts[a + 1]; k < end; k++) {
                int at = i + offsets[k];
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[k]);
                first = first.add(weight.mul(FloatVector.fromArray(FLOATS, values, at)));
                second = second.add(weight.mul(FloatVector.fromArray(FLOATS, values, at + LANES)));
                third = third.add(weight.mul(FloatVector.fromArray(FLOATS, values, at + 2 * LANES)));
                fourth = fourth.add(weight.mul(FloatVector.fromArray(FLOATS, values, at + 3 * LANES)));
            }
            firstBest = firstBest.max(first.reinterpretAsInts());
            secondBest = secondBest.max(second.reinterpretAsInts());
            thirdBest = thirdBest.max(third.reinterpretAsInts());
            fourthBest = fourthBest.max(fourth.reinterpretAsInts());
        }
        firstBest.reinterpretAsFloats().intoArray(best, i);
        secondBest.reinterpretAsFloats().intoArray(best, i + LANES);
        thirdBest.reinterpretAsFloats().intoArray(best, i + 2 * LANES);
        fourthBest.reinterpretAsFloats().intoArray(best, i + 3 * LANES);
    }

    private static void bestOfTwo(Taps taps, float[] values, float[] best, int i, int j) {
        int[] offsets = taps.offsets;
        float[] weights = taps.weights;
        IntVector firstBest = IntVector.zero(INTS);
        IntVector secondBest = firstBest;
        for (int a = 0; a + 1 < taps.starts.length; a++) {
            FloatVector first = FloatVector.zero(FLOATS);
            FloatVector second = first;
            for (int k = taps.starts[a], end = taps.starts[a + 1]; k < end; k++) {
                FloatVector weight = FloatVector.broadcast(FLOATS, weights[k]);
                first = first.add(weight.mul(FloatVector.fromArray(FLOATS, values, i + offsets[k])));
                second = second.add(weight.mul(FloatVector.fromArray(FLOATS, values, j + offsets[k])));
            }
            firstBest = firstBest.max(first.reinterpretAsInts());
            secondBest = secondBest.max(second.reinterpretAsInts());
        }
        firstBest.reinterpretAsFloats().intoArray(best, i);
        secondBest.reinterpretAsFloats().intoArray(best, j);
    }

    // Each loop is a method of its own. In a longer one the compiler stops inlining, and vectors become objects.

    @Override
    public void locate(Landing landing, Sampler sampler, int count) {
        pay(landing, sampler, count);
        for (int knot = 0; knot < landing.starts().length; knot++) {
            bend(landing.starts()[knot], landing.bends()[knot], sampler, count);
        }
        logs(landing, sampler, count);
        split(landing, sampler, count);
    }

    private static void pay(Landing landing, Sampler sampler, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector savings = FloatVector.fromArray(FLOATS, sampler.grown, i)
                    .add(landing.payment())
                    .reinterpretAsInts()
                    .max(0)
                    .min(Float.floatToRawIntBits(Landing.RICHEST))
                    .reinterpretAsFloats();
            savings.intoArray(sampler.savings, i);
            savings.sub(landing.leastDraw()).intoArray(sampler.left, i);
        }
    }

    private static void bend(float start, float bend, Sampler sampler, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector beyond = FloatVector.fromArray(FLOATS, sampler.savings, i)
                    .sub(start)
                    .reinterpretAsInts()
                    .max(0)
                    .reinterpretAsFloats();
            FloatVector.fromArray(FLOATS, sampler.left, i).sub(beyond.mul(bend)).intoArray(sampler.left, i);
        }
    }

    private static void logs(Landing landing, Sampler sampler, int count) {
        for (int i = 0; i < count; i += LANES) {
            IntVector bits = FloatVector.fromArray(FLOATS, sampler.left, i)
                    .mul(landing.perBottom())
                    .reinterpretAsInts()
                    .max(Landing.ONE)
                    .min(Float.floatToRawIntBits(landing.top()));
            IntVector power = bits.sub(Landing.ROOT_HALF).lanewise(ASHR, Landing.FRACTION_BITS);
            FloatVector rest =
                    bits.sub(power.lanewise(LSHL, Landing.FRACTION_BITS)).reinterpretAsFloats();
            FloatVector t = rest.sub(1).div(rest.add(1));
            FloatVector square = t.mul(t);
            square.mul(2f / 7)
                    .add(2f / 5)
                    .mul(square)
                    .add(2f / 3)
                    .mul(square)
                    .add(2)
                    .mul(t)
                    .add(power.add(Landing.ROUNDER_BITS)
                            .reinterpretAsFloats()
                            .sub(Landing.ROUNDER)
                            .mul(Landing.LN2))
                    .intoArray(sampler.parts, i);
        }
    }

    /** A balance below the spline's nodes has the place 0. Masks of all ones then move it to the line, or to failure. */
    private static void split(Landing landing, Sampler sampler, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector place = FloatVector.fromArray(FLOATS, sampler.parts, i).mul(landing.perStep());
            FloatVector rounded = place.sub(0.5f).add(Landing.ROUNDER);
            IntVector signed = FloatVector.fromArray(FLOATS, sampler.left, i)
                    .mul(landing.perBottom())
                    .reinterpretAsInts();
            IntVector ratio = signed.max(0);
            IntVector below = ratio.sub(Landing.ONE).lanewise(ASHR, 31);
            rounded.reinterpretAsInts()
                    .sub(Landing.ROUNDER_BITS - Spline.CUBICS)
                    .add(below.and(Spline.LINE - Spline.CUBICS))
                    .add(signed.lanewise(ASHR, 31).and(Spline.FAILED - Spline.LINE))
                    .intoArray(sampler.nodes, i);
            place.sub(rounded.sub(Landing.ROUNDER))
                    .add(ratio.and(below).reinterpretAsFloats())
                    .intoArray(sampler.parts, i);
        }
    }

    @Override
    public void addCubics(Sampler sampler, float share, float[] into, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector part = FloatVector.fromArray(FLOATS, sampler.parts, i);
            FloatVector low = FloatVector.fromArray(FLOATS, sampler.low, i);
            FloatVector high = FloatVector.fromArray(FLOATS, sampler.high, i);
            FloatVector rise = high.sub(low);
            FloatVector early =
                    low.sub(FloatVector.fromArray(FLOATS, sampler.before, i)).sub(rise);
            FloatVector late =
                    FloatVector.fromArray(FLOATS, sampler.after, i).sub(high).sub(rise);
            FloatVector bend = part.sub(2)
                    .mul(early)
                    .add(part.add(1).mul(late))
                    .mul(part.sub(1))
                    .mul(1f / 6);
            rise.add(bend)
                    .mul(part)
                    .add(low)
                    .reinterpretAsInts()
                    .max(low.reinterpretAsInts())
                    .min(high.reinterpretAsInts())
                    .reinterpretAsFloats()
                    .mul(share)
                    .add(FloatVector.fromArray(FLOATS, into, i))
                    .intoArray(into, i);
        }
    }
}
