package multicastlab.mdp.internal.evaluation;

import java.util.Arrays;
import java.util.SplittableRandom;
import multicastlab.progress.Progress;

/**
 * Van der Vorst's BiCGSTAB for linear systems that are too large to store. Commons Math's iterative solvers need a
 * symmetric matrix, and a Markov chain's is not.
 */
final class BiCgStab {
    private static final int MAX_STEPS = 500;

    /** Sleijpen and van der Vorst's floor on the angle of the smoothing step, which keeps stiff systems accurate. */
    private static final double MIN_COSINE = 0.7;

    /** A matrix, as its product with a vector. */
    interface Operator {
        void apply(double[] in, double[] out);
    }

    private final double[] solution;
    private final double[] residual;
    private final double[] shadow;
    private final double[] direction;
    private final double[] directionImage;
    private final double[] residualImage;

    BiCgStab(int size) {
        solution = new double[size];
        residual = new double[size];
        direction = new double[size];
        directionImage = new double[size];
        residualImage = new double[size];
        // The usual choice, the first residual, breaks down on sparse right-hand sides.
        shadow = new SplittableRandom(0).doubles(size, -1, 1).toArray();
    }

    /**
     * Iterates until no entry of the residual exceeds the goal, or no more progress is possible. The caller checks.
     *
     * @param right the right-hand side; entries past the size are ignored
     * @return the solution, in an array that the next call reuses
     */
    double[] solve(Operator matrix, double[] right, double goal, Progress progress) {
        Arrays.fill(solution, 0);
        System.arraycopy(right, 0, residual, 0, residual.length);
        System.arraycopy(right, 0, direction, 0, residual.length);
        double rho = dot(shadow, residual);
        for (int step = 0; step < MAX_STEPS; step++) {
            progress.advance(0);
            matrix.apply(direction, directionImage);
            double length = rho / dot(shadow, directionImage);
            if (!Double.isFinite(length) || move(length, direction, directionImage) <= goal) {
                break;
            }
            matrix.apply(residual, residualImage);
            double smoothing = smoothingLength();
            if (!Double.isFinite(smoothing) || move(smoothing, residual, residualImage) <= goal) {
                break;
            }
            double nextRho = dot(shadow, residual);
            double carry = nextRho / rho * (length / smoothing);
            rho = nextRho;
            for (int i = 0; i < direction.length; i++) {
                direction[i] = residual[i] + carry * (direction[i] - smoothing * directionImage[i]);
            }
        }
        return solution;
    }

    private double smoothingLength() {
        double residualNorm = Math.sqrt(dot(residual, residual));
        double imageNorm = Math.sqrt(dot(residualImage, residualImage));
        double cosine = dot(residual, residualImage) / (residualNorm * imageNorm);
        return Math.copySign(Math.max(Math.abs(cosine), MIN_COSINE), cosine) * residualNorm / imageNorm;
    }

    /** Moves the solution along a vector, and returns the largest entry of the new residual. */
    private double move(double length, double[] along, double[] image) {
        double largest = 0;
        for (int i = 0; i < solution.length; i++) {
            solution[i] += length * along[i];
            residual[i] -= length * image[i];
            double size = Math.abs(residual[i]);
            largest = size > largest ? size : largest;
        }
        return largest;
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
