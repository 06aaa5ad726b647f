/**
 * A what-if's cases between names and numbers. Start at {@link Admission}, which decides who can be served, and at
 * {@link CaseDifference}, which tells two cases apart; {@link NumberedCase} leads to the {@code repair} family and back,
 * and {@link LimitRanges} finds the values at which a limit matters. It may use the layers before {@code study}.
 */
package multicastlab.study.internal.whatif;
