package multicastlab.study.internal.repair;

import org.jspecify.annotations.Nullable;

/**
 * A change to answer.
 *
 * @param rival the trees that another search found for the changed problem
 * @param cheaperWins whether trees that are no dearer replace the rival's
 */
public record Job(Change change, Effort effort, @Nullable TreeLayout rival, boolean cheaperWins) {}
