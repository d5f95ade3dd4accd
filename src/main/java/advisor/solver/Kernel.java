package advisor.solver;

/**
 * The inner loop: {@code best[i] = max over allocations of Σ weight × values[i + offset]}.
 *
 * <p>Every kernel does the same operations in the same order for each node, and never sums across nodes or fuses a
 * multiplication with an addition. So all give the same bits, whatever the processor.
 */
interface Kernel {
    /** The length of {@code best} is a multiple of this. */
    int BLOCK = 64;

    /** @param best all 0 at first; {@code values} is longer than it by the taps' width */
    void maximise(Taps taps, float[] values, float[] best);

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
