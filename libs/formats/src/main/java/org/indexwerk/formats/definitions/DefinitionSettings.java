package org.indexwerk.formats.definitions;

import java.util.ArrayList;
import java.util.List;
import org.indexwerk.formats.methods.MethodFormats;
import org.indexwerk.formats.settings.Setting;
import org.indexwerk.formats.settings.Shape;

/** All settings of a definition: those that every index has, and those of the methodologies. */
final class DefinitionSettings {
    private static final String TIME = "([01]?\\d|2[0-3]):[0-5]\\d(:[0-5]\\d)?";

    static final Setting ALL = Setting.required("", "The written rules of one index.", shape());

    private DefinitionSettings() {}

    private static Shape shape() {
        List<Setting> methodologies = MethodFormats.settings();
        List<Setting> all = new ArrayList<>(List.of(
                Setting.required("id", "The index's id, by which other indices and all commands name it.", Shape.ID),
                Setting.optional("name", "The name to show. Default: the id.", Shape.TEXT),
                Setting.optional("identifiers", "The codes under which vendors know the index.", identifiers()),
                Setting.required("currency", "Three letters, such as EUR.", Shape.CURRENCY),
                Setting.required(
                        "start",
                        "The first close.",
                        Shape.group(
                                Setting.required("date", "It must be a calculation day.", Shape.DATE),
                                Setting.required(
                                        "level", "The level on that day.", Shape.NUMBER.with("exclusiveMinimum", 0)))),
                Setting.optional(
                        "backtestFrom",
                        "Also calculates from this date to the start, scaled to end at the start level.",
                        Shape.DATE),
                Setting.optional(
                        "liveFrom", "Marks the days before it as backtest, and changes no number.", Shape.DATE),
                Setting.optional(
                        "calendar",
                        "weekdays (the default), everyday, inputs, a calendar's name, or a list of calendars that must all be open.",
                        Shape.listOf(Shape.TEXT)),
                Setting.optional("decimals", "The places of the published level. Default: 2.", Shape.whole(0, 10)),
                Setting.optional(
                        "rounding",
                        "How a level is rounded to them. Default: halfUp.",
                        Shape.choice("halfUp", "halfEven", "down")),
                Setting.optional(
                        "carry",
                        "Whether a period starts from the published level or the exact one. Default: unrounded.",
                        Shape.choice("rounded", "unrounded")),
                Setting.optional("hours", "When the index is live and when it closes.", hours()),
                Setting.optional(
                        "committee",
                        "Whose votes a decision needs: every member's (the default), or those of more than half.",
                        Shape.choice("unanimous", "majority"))));
        all.addAll(methodologies);
        all.add(Setting.optional(
                "variants",
                "Further indices on the same members of a basket, in other currencies or return types.",
                Shape.listOf(Shape.group(
                        Setting.required("id", "The variant's own id.", Shape.ID),
                        Setting.optional("name", "Default: its id.", Shape.TEXT),
                        Setting.optional("identifiers", "Its own codes.", identifiers()),
                        Setting.optional("currency", "Default: that of the main index.", Shape.CURRENCY),
                        Setting.optional(
                                "returns",
                                "Default: that of the main index.",
                                Shape.choice("price", "net", "gross"))))));
        all.add(Setting.optional(
                "variantOf",
                "Indexwerk writes this into the definition that it makes for a variant.",
                Shape.group(
                        Setting.required("id", "The main index.", Shape.ID),
                        Setting.required("currency", "Its currency.", Shape.CURRENCY))));
        return Shape.group(all.toArray(Setting[]::new))
                .exactlyOneOf(methodologies.stream().map(Setting::key).toArray(String[]::new))
                .with("$schema", "http://json-schema.org/draft-07/schema#")
                .with("title", "Indexwerk index definition");
    }

    private static Shape identifiers() {
        return Shape.group(
                Setting.optional("isin", "With a right check digit.", Shape.matching("[A-Za-z]{2}[A-Za-z0-9]{9}[0-9]")),
                Setting.optional("wkn", "The German securities number.", Shape.ID),
                Setting.optional("ric", "The Reuters code.", Shape.ID),
                Setting.optional("bloomberg", "The Bloomberg ticker.", Shape.ID));
    }

    private static Shape hours() {
        return Shape.group(
                Setting.optional(
                        "zone", "The time zone of all times here, such as Europe/Berlin. Default: UTC.", Shape.TEXT),
                Setting.optional(
                        "live",
                        "Windows such as 09:00-17:30. Without one there are closes only.",
                        Shape.listOf(Shape.matching(TIME + " ?- ?" + TIME))),
                Setting.optional(
                        "every",
                        "The time between intraday levels. Default: 15s.",
                        Shape.matching("[1-9]\\d* ?(s|m|min|h)")),
                Setting.optional("close", "The time of the close. Default: 23:59.", Shape.matching(TIME)));
    }
}
