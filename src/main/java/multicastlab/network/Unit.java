package multicastlab.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.columns.Column;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/**
 * A unit that a file or a user states, such as ms, km, per hour, EUR or kEUR/month. Values convert between units of one
 * kind, but not between currencies. A year has 365.25 days, and a month is a twelfth of it.
 */
public final class Unit {
    /** What a unit measures. */
    public enum Kind {
        TIME,
        /** Events per unit of time. */
        RATE,
        LENGTH,
        /** Bits per second. */
        BANDWIDTH,
        /** An amount, or an amount per unit of time. */
        MONEY
    }

    private static final Map<String, Unit> KNOWN = new HashMap<>();
    /** A scale, if there is one, and a currency. */
    private static final String CURRENCY = "(?:(k|m|thousands?|millions?)(?: of)?[ _]?)?(us\\$|\\p{Sc}|euros?"
            + "|dollars?|pounds?|yen|eur|usd|gbp|chf|jpy|cny|inr|cad|aud|nok|dkk|pln|czk|brl)";

    private static final Map<String, String> CURRENCY_CODES = Map.of(
            "€", "EUR", "EURO", "EUR", "£", "GBP", "POUND", "GBP", "$", "USD", "US$", "USD", "DOLLAR", "USD", "¥",
            "JPY", "YEN", "JPY", "₹", "INR");
    private static final Pattern AMOUNT = Pattern.compile(CURRENCY + "[ _]?(.*)");
    private static final Pattern NAMES_A_CURRENCY = Pattern.compile("(?<!\\p{L})" + CURRENCY + "(?!\\p{L})");
    private static final Pattern NAMES_A_SCALE = Pattern.compile(
            "(?<!\\p{L})(?:k|(?:cent|tenth|hundred|thousand|million|billion)s?|pence)(?!\\p{L})|(?<!\\d)10+(?!\\d)");
    private static final Map<String, String> PERIODS = Map.of(
            "hourly", "h", "daily", "day", "weekly", "week", "monthly", "month", "yearly", "year", "annual", "year",
            "p.a.", "year");
    private static final Pattern PERIOD = Pattern.compile("(?:(?<!\\p{L})per[ _]|/ ?)(\\p{L}+)"
            + "|(?<!\\p{L})((?:hour|dai|week|month|year)ly|annual|p\\.a\\.)(?!\\p{L})");
    /** What a rate may count. Any other word, as in "credits per month", is a part of the unit. */
    private static final String EVENTS = "(?:(?:join|leave|arrival|departure|event|request|session|connection"
            + "|call|visit|view|change|time|user|viewer|client|customer"
            + "|member|subscriber|receiver|count|number|rate)s?[ _]?)";

    private static final Pattern PER =
            Pattern.compile("(?:[1#] ?|" + EVENTS + "{0,3})(?:per[ _]|/ ?)(\\p{L}+)|(\\p{L}+)(?:\\^?-1|⁻¹)");
    /** As in "cost_sek_per_month". */
    private static final Pattern OTHER_MONEY = Pattern.compile("(?:cost|price)s?[ _]+(?!per[ _]|rate)[\\p{L}\\d]");

    private static final Pattern IN_BRACKETS = Pattern.compile("[(\\[](?:in )?([^()\\[\\]]{1,40})[)\\]]");
    /** A bare "min" at the end is more likely a minimum. */
    private static final Pattern AT_END = Pattern.compile(
            "(?:[ _]in[ _]|[ _/-](?!min$)|^(?=..)(?!min$))((?:per[ _]|[kmgt]bit/)?[\\p{L}\\p{Sc}]+)$|(/\\p{L}+)$");

    private static final Pattern NAMES_A_RATE =
            Pattern.compile("join|leave|rate|arriv|depart|lambda|^(mu|λ|μ|µ)\\b|(cost|price) ?/ ?(h|day|week|mo|y)");

    static {
        define(Kind.TIME, "1e-9", "ns nanosecond");
        define(Kind.TIME, "1e-6", "µs μs us usec microsecond");
        define(Kind.TIME, "1e-3", "ms msec millisecond");
        define(Kind.TIME, "1", "s sec second");
        define(Kind.TIME, "60", "min minute");
        define(Kind.TIME, "3600", "h hr hour");
        define(Kind.TIME, "86400", "day");
        define(Kind.TIME, "604800", "week");
        define(Kind.TIME, "2629800", "month mo");
        define(Kind.TIME, "31557600", "year yr annum");
        define(Kind.LENGTH, "1", "m metre meter");
        define(Kind.LENGTH, "1000", "km kilometre kilometer");
        define(Kind.LENGTH, "1609.344", "mi mile");
        define(Kind.BANDWIDTH, "1", "bit/s bps");
        define(Kind.BANDWIDTH, "1e3", "kbit/s kbps kb/s kbit");
        define(Kind.BANDWIDTH, "1e6", "Mbit/s mbps mb/s mbit");
        define(Kind.BANDWIDTH, "1e9", "Gbit/s gbps gb/s gbit");
        define(Kind.BANDWIDTH, "1e12", "Tbit/s tbps tb/s tbit");
        KNOWN.put("hz", of("per s"));
    }

    private final String symbol;
    private final Kind kind;
    /**
     * In seconds, metres or bit/s. For a rate or money, the seconds that it counts over; 0 for a plain amount. Decimal,
     * so 0.05 s is 50 ms.
     */
    private final BigDecimal size;
    /** The ISO code of money, so that € is EUR. Empty for the other kinds. */
    private final String currency;

    /** 1,000 for kEUR. */
    private final int scale;

    private Unit(String symbol, Kind kind, BigDecimal size) {
        this(symbol, kind, size, "", 1);
    }

    private Unit(String symbol, Kind kind, BigDecimal size, String currency, int scale) {
        this.currency = currency;
        this.scale = scale;
        this.symbol = symbol;
        this.kind = kind;
        this.size = size;
    }

    private static void define(Kind kind, String size, String spellings) {
        List<String> names = List.of(spellings.split(" "));
        Unit unit = new Unit(names.get(0), kind, new BigDecimal(size));
        for (String name : names) {
            KNOWN.put(name.toLowerCase(Locale.ROOT), unit);
            KNOWN.put(name.length() > 2 || name.equals("hr") ? name + "s" : name, unit);
        }
    }

    /** The unit with this name, such as "ms", "seconds", "per hour", "1/min", "km" or "EUR/month". */
    public static Unit of(String name) {
        String text = String.valueOf(name).toLowerCase(Locale.ROOT);
        // A caller may count anything, such as "zaps per hour". In a file's title such a word could be money.
        boolean isPlainCount = !NAMES_A_SCALE.matcher(text).find()
                && !NAMES_A_CURRENCY.matcher(text).find();
        return parse(text)
                .or(() -> isPlainCount
                        ? parse(text.replaceFirst("^.*(?=per[ _])|^\\p{L}{4,} ?(?=/)", ""))
                        : Optional.empty())
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no unit \"" + name + "\". Try one like ms, s, per hour, km or EUR."));
    }

    /** The unit with this name, if there is one. */
    public static Optional<Unit> parse(String name) {
        String text = name.strip().toLowerCase(Locale.ROOT);
        if (KNOWN.containsKey(text)) {
            return Optional.of(KNOWN.get(text));
        }
        Matcher amount = AMOUNT.matcher(text);
        if (amount.matches()) {
            Unit money = money(amount.group(1), amount.group(2).toUpperCase(Locale.ROOT));
            return amount.group(3).isEmpty()
                    ? Optional.of(money)
                    : periodIn(amount.group(3))
                            .filter(time -> PERIOD.matcher(amount.group(3)).matches())
                            .map(money::per);
        }
        Matcher per = PER.matcher(text);
        return per.matches()
                ? Optional.ofNullable(KNOWN.get(per.group(per.group(1) == null ? 2 : 1)))
                        .flatMap(Unit::asRate)
                : Optional.empty();
    }

    private static Unit money(@Nullable String times, String name) {
        String code = CURRENCY_CODES.getOrDefault(name.replaceFirst("S$", ""), name);
        String sign = name.matches("[A-Z]+") ? code : name;
        return times == null
                ? new Unit(sign, Kind.MONEY, BigDecimal.ZERO, code, 1)
                : times.startsWith("m")
                        ? new Unit("M" + sign, Kind.MONEY, BigDecimal.ZERO, code, 1_000_000)
                        : new Unit("k" + sign, Kind.MONEY, BigDecimal.ZERO, code, 1_000);
    }

    /** The time in "per month", "/h" or "yearly". */
    private static Optional<Unit> periodIn(String text) {
        return PERIOD.matcher(text)
                .results()
                .map(found -> found.group(1) == null ? PERIODS.get(found.group(2)) : found.group(1))
                .flatMap(name -> Stream.ofNullable(KNOWN.get(name)))
                .filter(unit -> unit.kind == Kind.TIME)
                .findFirst();
    }

    private Unit per(Unit time) {
        return new Unit(symbol + "/" + time, Kind.MONEY, time.size, currency, scale);
    }

    private Optional<Unit> asRate() {
        return kind == Kind.TIME ? Optional.of(new Unit("per " + symbol, Kind.RATE, size)) : Optional.empty();
    }

    /**
     * The unit that a column's title states, as in "Delay (ms)", "length_km" or "joins per hour". There is none if a
     * part of it is not known, as in "price (cents/month)".
     */
    public static Optional<Unit> inTitle(String title) {
        String text = title.strip().toLowerCase(Locale.ROOT);
        return knownPartOf(text).filter(unit -> isAllOf(unit, text));
    }

    /** Money and rates are put together from parts, so any other remark may be one more. A year is none. */
    private static boolean isAllOf(Unit unit, String title) {
        boolean hasParts = unit.kind == Kind.MONEY || unit.kind == Kind.RATE;
        return !NAMES_A_SCALE.matcher(withoutMoney(title)).find()
                && !(unit.kind == Kind.RATE && OTHER_MONEY.matcher(title).find())
                && IN_BRACKETS
                        .matcher(title)
                        .results()
                        .map(found -> found.group(1))
                        .filter(remark -> hasParts && parse(remark).isEmpty())
                        .map(remark -> periodIn(remark).isPresent()
                                ? PERIOD.matcher(remark).replaceFirst("")
                                : remark)
                        .allMatch(rest -> withoutMoney(rest).matches("[ ,]*(20\\d\\d)?[ ,]*"));
    }

    private static String withoutMoney(String text) {
        return NAMES_A_CURRENCY.matcher(text).replaceFirst("");
    }

    private static Optional<Unit> knownPartOf(String text) {
        Optional<Unit> period = periodIn(text);
        Optional<Unit> money =
                NAMES_A_CURRENCY.matcher(text).results().findFirst().map(found -> of(found.group()));
        if (money.isPresent() && period.isPresent()) {
            return money.map(amount -> amount.per(period.get()));
        }
        // "joins/h" is a rate, while "delay/ms" is a time.
        boolean perTime = text.contains("/") && NAMES_A_RATE.matcher(text).find();
        return Stream.concat(
                        IN_BRACKETS.matcher(text).results(),
                        AT_END.matcher(text).results())
                .flatMap(found -> parse(found.group(found.group(1) == null ? 2 : 1)).stream())
                .findFirst()
                .map(unit -> unit.kind == Kind.MONEY ? money.orElse(unit) : unit)
                .map(unit -> perTime ? unit.asRate().orElse(unit) : unit)
                .or(() -> period.filter(time -> text.matches("[^/]*(cost|price)s?"))
                        .flatMap(Unit::asRate));
    }

    /** The unit of a table's column: the one that it was labelled with, or else the one in its name. */
    public static Optional<Unit> ofColumn(Column<?> column) {
        // Tablesaw hides a column's formatter, so see what it makes of a number.
        String printed = column instanceof DoubleColumn numbers
                ? numbers.emptyCopy().append(0).getString(0)
                : "";
        return parse(printed.substring(printed.indexOf(' ') + 1)).or(() -> inTitle(column.name()));
    }

    /** A column's name as tables and axes show it: with the unit that it was labelled with, as in "delay (ms)". */
    public static String title(Column<?> column) {
        Optional<Unit> unit = ofColumn(column);
        return column.name() + (unit.isEmpty() || unit.equals(inTitle(column.name())) ? "" : " (" + unit.get() + ")");
    }

    /** Labels a column with this unit, and returns it. Its name stays, so code can still ask for it. */
    public DoubleColumn label(DoubleColumn column) {
        column.setPrintFormatter(new Label(this));
        return column;
    }

    /** Tablesaw keeps a column's formatter when it sorts, filters or copies a table. */
    private static final class Label extends NumberColumnFormatter {
        private final Unit unit;

        Label(Unit unit) {
            this.unit = unit;
        }

        @Override
        public String format(double value) {
            return Double.isNaN(value) ? "" : super.format(value) + " " + unit;
        }
    }

    /** What the unit measures. */
    public Kind kind() {
        return kind;
    }

    /** The "per month" of EUR/month, or a rate itself. Other units count over no time. */
    public Optional<Unit> period() {
        return kind == Kind.RATE
                ? Optional.of(this)
                : kind == Kind.MONEY && size.signum() > 0
                        ? parse(symbol.replaceFirst(".*/", "per "))
                        : Optional.empty();
    }

    /** The ISO code of a unit of money, such as "EUR" for €/month. */
    public Optional<String> currency() {
        return Optional.of(currency).filter(code -> !code.isEmpty());
    }

    /** Whether a value in this unit can be given in the other. */
    public boolean convertsTo(Unit other) {
        return kind == other.kind && currency.equals(other.currency) && size.signum() == other.size.signum();
    }

    /** A value in this unit, given in another of its kind. */
    public double convert(double value, Unit to) {
        if (!convertsTo(to)) {
            throw new IllegalArgumentException("A value in " + this + " cannot be given in " + to + ".");
        }
        if (equals(to) || !Double.isFinite(value)) {
            return value;
        }
        boolean perTime = kind == Kind.RATE || kind == Kind.MONEY;
        BigDecimal above = size.signum() == 0 ? BigDecimal.ONE : perTime ? to.size : size;
        BigDecimal below = size.signum() == 0 ? BigDecimal.ONE : perTime ? size : to.size;
        return BigDecimal.valueOf(value)
                .multiply(above.multiply(BigDecimal.valueOf(scale)))
                .divide(below.multiply(BigDecimal.valueOf(to.scale)), MathContext.DECIMAL128)
                .doubleValue();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Unit unit && convertsTo(unit) && size.equals(unit.size) && scale == unit.scale;
    }

    @Override
    public int hashCode() {
        return Objects.hash(currency, size, scale);
    }

    /** The unit's symbol, which {@link #of} reads. */
    @Override
    public String toString() {
        return symbol;
    }
}
