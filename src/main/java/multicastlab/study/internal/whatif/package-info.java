/**
 * What limits mean for a what-if. Start at {@link Admission}, which decides who can be served; {@link LimitRanges}
 * finds the values at which a limit matters. It may use the layers before {@code study}.
 */
package multicastlab.study.internal.whatif;
