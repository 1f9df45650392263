package dev.harrier.cli.bron.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.harrier.transport.internal.Json;
import dev.harrier.transport.internal.Printable;
import java.io.StringWriter;
import java.util.List;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.resolver.Resolver;

/** Writes YAML in which text stays text and numbers stay numbers, whichever version of YAML reads it. */
final class YamlText {
    private static final Resolver RESOLVER = new Resolver();

    private YamlText() {}

    static String of(JsonNode value) {
        // Such characters are only ever inside double quotes, where an escape means the same.
        return Printable.escape(of(node(value), 2), "\\U%08x"::formatted);
    }

    static String of(Node root, int indent) {
        DumperOptions options = new DumperOptions();
        options.setIndent(indent);
        options.setSplitLines(false);
        options.setProcessComments(true);
        StringWriter text = new StringWriter();
        new Yaml(options).serialize(root, text);
        return text.toString();
    }

    static ScalarNode text(String value) {
        boolean quoted = !RESOLVER.resolve(NodeId.scalar, value, true).equals(Tag.STR)
                || value.matches("[yYnN=]|[-+.]?\\d[\\w.:+-]*")
                || !Printable.of(value).equals(value);
        return new ScalarNode(Tag.STR, value, null, null, quoted ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN);
    }

    static MappingNode mapping(List<NodeTuple> entries) {
        return new MappingNode(Tag.MAP, entries, FlowStyle.BLOCK);
    }

    private static Node node(JsonNode value) {
        if (value.isObject()) {
            return mapping(value.propertyStream()
                    .map(field -> new NodeTuple(text(field.getKey()), node(field.getValue())))
                    .toList());
        }
        if (value.isArray()) {
            return new SequenceNode(
                    Tag.SEQ, value.valueStream().map(YamlText::node).toList(), FlowStyle.BLOCK);
        }
        if (value.isTextual()) {
            return text(value.asText());
        }
        String literal = Json.write(value);
        return new ScalarNode(RESOLVER.resolve(NodeId.scalar, literal, true), literal, null, null, ScalarStyle.PLAIN);
    }
}
