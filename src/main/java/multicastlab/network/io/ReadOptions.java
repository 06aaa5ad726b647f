package multicastlab.network.io;

import java.nio.charset.Charset;
import java.nio.file.Path;
import multicastlab.network.Metric;
import multicastlab.network.io.internal.draft.LinkChoices;
import multicastlab.network.io.internal.draft.LinkChoices.Attribute;
import multicastlab.network.io.internal.draft.LinkChoices.Choice;
import multicastlab.network.io.internal.draft.LinkChoices.GreatCircle;
import multicastlab.network.io.internal.draft.LinkChoices.Hops;
import multicastlab.network.io.internal.text.SourceText;
import org.jspecify.annotations.Nullable;

/**
 * Choices for reading a file, for when the defaults that its notices state are not what you want:
 * {@code ReadOptions.defaults().withHops().withDelay("latency")}.
 */
public final class ReadOptions {
    /** Light covers about 200 km of fibre in a millisecond. */
    private static final double FIBRE_MS_PER_KM = 1 / 200.0;

    private final LinkChoices choices;
    private final @Nullable Charset encoding;
    private final @Nullable Character decimalMark;

    private ReadOptions(LinkChoices choices, @Nullable Charset encoding, @Nullable Character decimalMark) {
        this.choices = choices;
        this.encoding = encoding;
        this.decimalMark = decimalMark;
    }

    /** The choices that a reader makes if you make none. */
    public static ReadOptions defaults() {
        return new ReadOptions(LinkChoices.NONE, null, null);
    }

    /** Takes the cost from this column or link attribute, which every link must have. */
    public ReadOptions withCost(String attribute) {
        return with(Metric.COST, named(attribute));
    }

    /** Takes the graft cost from this column or link attribute, which every link must have. */
    public ReadOptions withGraftCost(String attribute) {
        return with(Metric.GRAFT_COST, named(attribute));
    }

    /** Takes the delay from this column or link attribute, which every link must have. */
    public ReadOptions withDelay(String attribute) {
        return with(Metric.DELAY, named(attribute));
    }

    /** Gives every link the cost 1. */
    public ReadOptions withHops() {
        return with(Metric.COST, new Hops());
    }

    /** Takes as cost the great-circle distance in km between a link's ends. */
    public ReadOptions withGreatCircle() {
        return with(Metric.COST, new GreatCircle(1));
    }

    /** Takes as delay the milliseconds that light needs in a fibre along the great circle. */
    public ReadOptions withGreatCircleDelay() {
        return with(Metric.DELAY, new GreatCircle(FIBRE_MS_PER_KM));
    }

    /** Puts each node that has no coordinates amid its neighbours, so that distances can be taken. */
    public ReadOptions withEstimatedPositions() {
        return new ReadOptions(new LinkChoices(choices.sources(), true), encoding, decimalMark);
    }

    /** Names the encoding, such as "windows-1250", of a file that has no byte-order mark. */
    public ReadOptions withEncoding(String name) {
        try {
            return new ReadOptions(choices, Charset.forName(name), decimalMark);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("There is no encoding \"" + name + "\". Try one like windows-1250.", e);
        }
    }

    /** Says whether a table's decimal mark is '.' or ','. The other one then separates thousands. */
    public ReadOptions withDecimalMark(char mark) {
        if (mark != '.' && mark != ',') {
            throw new IllegalArgumentException("The decimal mark is '.' or ',', not '" + mark + "'.");
        }
        return new ReadOptions(choices, encoding, mark);
    }

    private static Attribute named(String name) {
        if (name == null || name.isBlank()) {
            throw new IllegalArgumentException("The name is empty. Name a column or attribute of the links.");
        }
        return new Attribute(name);
    }

    private ReadOptions with(Metric metric, Choice choice) {
        return new ReadOptions(choices.with(metric, choice), encoding, decimalMark);
    }

    SourceText open(Path file) {
        return SourceText.read(FileNames.checked(file), encoding);
    }

    LinkChoices choices() {
        return choices;
    }

    @Nullable
    Character decimalMark() {
        return decimalMark;
    }
}
