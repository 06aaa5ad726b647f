package multicastlab.notebook;

import com.github.therapi.runtimejavadoc.Comment;
import com.github.therapi.runtimejavadoc.Link;
import com.github.therapi.runtimejavadoc.RuntimeJavadoc;
import com.github.therapi.runtimejavadoc.ToHtmlStringCommentVisitor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.Locale;
import java.util.stream.Stream;
import org.unbescape.html.HtmlEscape;

/** First sentences of the Javadoc that the build keeps in the jar, as plain text. Other libraries have none. */
final class Summaries {
    /** Writes a link as its label, where the library's formatter would leave the tag. */
    private static final class LinksAsLabels extends ToHtmlStringCommentVisitor {
        @Override
        public void inlineLink(Link link) {
            commentText(link.getLabel().replaceFirst("^#", "").replace('#', '.'));
        }

        @Override
        public void inlineTag(String name, String value) {
            if (name.equals("linkplain")) {
                commentText(value.replaceFirst("^\\S+\\s+", ""));
            } else {
                super.inlineTag(name, value);
            }
        }
    }

    private Summaries() {}

    static String of(Class<?> type) {
        return firstSentence(RuntimeJavadoc.getJavadoc(type).getComment());
    }

    static String of(Executable call) {
        Class<?> owner = call.getDeclaringClass();
        String own = firstSentence(
                call instanceof Method method
                        ? RuntimeJavadoc.getJavadoc(method).getComment()
                        : RuntimeJavadoc.getJavadoc((Constructor<?>) call).getComment());
        if (!own.isEmpty() || !owner.isRecord()) {
            return own;
        }
        // What the compiler writes for a record is described in the record's own comment.
        if (call instanceof Constructor) {
            return of(owner);
        }
        boolean isComponent = Stream.of(owner.getRecordComponents())
                .anyMatch(part -> part.getAccessor().equals(call));
        return RuntimeJavadoc.getJavadoc(owner).getRecordComponents().stream()
                .filter(part -> part.getName().equals(call.getName()))
                .map(part -> firstSentence(part.getComment()))
                .findFirst()
                .orElse(isComponent ? "The " + words(call.getName()) + "." : "");
    }

    private static String words(String camelCase) {
        return camelCase.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }

    private static String firstSentence(Comment comment) {
        LinksAsLabels formatter = new LinksAsLabels();
        comment.forEach(part -> part.visit(formatter));
        String html = formatter.build().replaceAll("\\s+", " ").strip();
        String sentence = html.split("(?<=[.?!])(?<!\\b(?:Fig|al|e\\.g|i\\.e)\\.) |<p>", 2)[0];
        return HtmlEscape.unescapeHtml(sentence.replaceAll("</?[a-z]+>", "")).strip();
    }
}
