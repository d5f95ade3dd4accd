package advisor.earlier;

import advisor.solver.Curve;

/** A curve that counts its balances in units of so much. */
record Scaled(Curve curve, double unit) implements Curve {
    @Override
    public double at(double balance) {
        return curve.at(balance / unit);
    }

    @Override
    public double sure() {
        return curve.sure() * unit;
    }
}
