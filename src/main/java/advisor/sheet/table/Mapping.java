package advisor.sheet.table;

import advisor.input.BadInput;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file's layout, and the flags that would repeat each guess made in reading it. */
public final class Mapping {
    private static final Pattern WHEN = Pattern.compile("\\d+(st|nd|rd|th)?|\\p{L}+");

    private final @Nullable List<String> expected;
    private final Set<String> guesses = new LinkedHashSet<>();
    private final List<String> layout = new ArrayList<>();

    /** @param expected the layout that was saved, if one is being repeated */
    public Mapping(@Nullable List<String> expected) {
        this.expected = expected;
    }

    /** Takes the file's titles and headers, and the options that its rows name. Their dates may change from one year's file to the next, and nothing else. */
    public void layout(List<Cell> labels, List<Cell> options) {
        Stream.concat(
                        labels.stream().map(Cell::text),
                        options.stream()
                                .filter(name -> !labels.contains(name))
                                .map(Cell::text)
                                .sorted())
                .filter(text -> !text.isEmpty())
                .map(text -> WHEN.matcher(Names.fold(text))
                        .replaceAll(word -> isPartOfDate(word.group()) ? "#" : word.group()))
                .forEach(layout::add);
        for (int i = 0; expected != null && i < Math.max(layout.size(), expected.size()); i++) {
            String found = i < layout.size() ? Names.quote(layout.get(i)) : "nothing";
            if (i >= expected.size() || i >= layout.size() || !layout.get(i).equals(expected.get(i))) {
                throw new BadInput(
                        "--mapping",
                        "is for another layout: the file has %s where it had %s. Import it without the mapping, and save a new one."
                                .formatted(found, i < expected.size() ? Names.quote(expected.get(i)) : "nothing"));
            }
        }
    }

    private static boolean isPartOfDate(String word) {
        return Periods.isMonthName(word) || word.matches("\\d\\d?[a-z]*|[12]\\d{3}");
    }

    public void guessed(String flag, Object value) {
        guesses.add(flag + "=" + (value instanceof Enum<?> ? value.toString().toLowerCase(Locale.ROOT) : value));
    }

    public List<String> layout() {
        return layout;
    }

    public List<String> guesses() {
        return List.copyOf(guesses);
    }
}
