package advisor.solver;

/**
 * The inner loops.
 *
 * <p>Every kernel does the same operations in the same order for each node, and never sums across nodes or fuses a
 * multiplication with an addition. So all give the same bits, whatever the processor.
 */
public interface Kernel {
    /** Kernels work on whole blocks of nodes, so arrays need room up to the next multiple of this. */
    int BLOCK = 16;

    /** The length of an array for so many nodes. */
    static int room(int nodes) {
        return (nodes + BLOCK - 1) / BLOCK * BLOCK;
    }

    /**
     * Sets {@code best[i]} to the greatest of 0 and each allocation's {@code Σ weight × values[i + offset]}.
     *
     * @param values longer than the room for the nodes by the taps' width
     */
    void maximise(Taps taps, float[] values, float[] best, int nodes);

    /** Finds where on a spline each of the sampler's grown balances lands: its {@code nodes} and {@code parts}. */
    void locate(Landing landing, Sampler sampler, int count);

    /** Adds this share of the cubic through each of the sampler's four {@code neighbours}, read at its part. */
    void addCubics(Sampler sampler, float share, float[] into, int count);

    /** The vector kernel wherever its module is present or can be loaded. */
    static Kernel fastest() {
        String module = "jdk.incubator.vector";
        try {
            if (ModuleLayer.boot().findModule(module).isEmpty()) {
                // A manifest cannot add a module, but the jar's can export the JDK's own means of loading one.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, module);
            }
            return VectorKernel.isAccelerated() ? new VectorKernel() : new PlainKernel();
        } catch (ReflectiveOperationException | LinkageError absent) {
            return new PlainKernel();
        }
    }
}
