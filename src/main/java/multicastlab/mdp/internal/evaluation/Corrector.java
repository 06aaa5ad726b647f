package multicastlab.mdp.internal.evaluation;

import multicastlab.progress.Progress;

/** Solves the linear system of one policy evaluation, approximately. */
interface Corrector {
    /** Adds to the values what brings these errors down to about the goal. It may overwrite the errors. */
    void correct(double[] values, double[] errors, double goal, Progress progress);
}
