package dev.harrier.cli.bron.internal;

import static java.util.Objects.requireNonNull;

import dev.harrier.cli.internal.TextFiles;
import dev.harrier.transport.internal.Printable;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * Reads and edits YAML as it was written, so that {@code 007} stays text and what we do not know survives. Faults are
 * {@link IllegalArgumentException}s that give the line and never quote it, since it may hold a password.
 */
final class YamlTree {
    private static final int MAX_MERGE_DEPTH = 3;

    private YamlTree() {}

    /** Null for a document without content. */
    static @Nullable Node parse(String text, boolean comments) {
        try {
            return new Yaml(new LoaderOptions().setProcessComments(comments)).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            // An unclosed quote or a key without its colon is noticed later than it happens.
            boolean scanning = String.valueOf(e.getContext()).contains("scanning") && e.getContextMark() != null;
            throw fault(
                    scanning ? e.getContextMark() : e.getProblemMark(),
                    Printable.of(e.getProblem().replaceFirst("(undefined alias).*", "$1"), 160));
        } catch (ReaderException e) {
            String before = text.substring(0, Math.max(0, text.indexOf(e.getCodePoint())));
            throw new IllegalArgumentException("line " + before.split("\n", -1).length + ": a control character");
        } catch (YAMLException e) {
            throw new IllegalArgumentException(
                    "it is not YAML that can be read; the limits are 50 levels of nesting and 50 aliases");
        }
    }

    /** A mapping's entries, with those that it merges in by {@code <<}. */
    static Map<String, Node> entries(@Nullable Node node, String what) {
        return entries(node, what, 0);
    }

    private static Map<String, Node> entries(@Nullable Node node, String what, int depth) {
        Map<String, Node> entries = new LinkedHashMap<>();
        if (node == null || node.getTag().equals(Tag.NULL)) {
            return entries;
        }
        if (!(node instanceof MappingNode mapping) || depth > MAX_MERGE_DEPTH) {
            throw fault(node.getStartMark(), what + " must be lines of \"name: value\"");
        }
        Map<String, Node> merged = new LinkedHashMap<>();
        for (NodeTuple entry : mapping.getValue()) {
            Node value = entry.getValueNode();
            if (entry.getKeyNode().getTag().equals(Tag.MERGE)) {
                for (Node source : value instanceof SequenceNode list ? list.getValue() : List.of(value)) {
                    entries(source, "what << merges", depth + 1).forEach(merged::putIfAbsent);
                }
            } else if (entry.getKeyNode() instanceof ScalarNode key && entries.put(text(key), value) != null) {
                throw fault(key.getStartMark(), Arguments.quote(text(key)) + " is given twice");
            }
        }
        merged.forEach(entries::putIfAbsent);
        return entries;
    }

    /** Empty if it is absent or null. */
    static String text(Map<String, Node> entries, String key) {
        Node node = entries.get(key);
        if (node == null || node.getTag().equals(Tag.NULL)) {
            return "";
        }
        if (!(node instanceof ScalarNode scalar)) {
            throw fault(node.getStartMark(), key + " must be one value");
        }
        return text(scalar);
    }

    /**
     * A copy with the value at a path set, or removed if it is empty. Nothing is changed in place, because an alias
     * elsewhere may point at the same node.
     */
    static MappingNode with(@Nullable Node node, List<String> path, String value) {
        String key = path.get(0);
        MappingNode copy = copy(node);
        List<NodeTuple> tuples = copy.getValue();
        Node old = entries(copy, key).get(key);
        Node replacement = path.size() > 1 ? with(old, path.subList(1, path.size()), value) : YamlText.text(value);
        int index = IntStream.range(0, tuples.size())
                .filter(i -> tuples.get(i).getKeyNode() instanceof ScalarNode scalar
                        && text(scalar).equals(key))
                .findFirst()
                .orElse(tuples.size());
        Node keyNode = index < tuples.size() ? tuples.remove(index).getKeyNode() : YamlText.text(key);
        if (old instanceof ScalarNode && replacement instanceof ScalarNode) {
            replacement.setInLineComments(old.getInLineComments());
        }
        // A value that is merged in can only be cleared by an empty one.
        if (path.size() > 1 || !value.isEmpty() || entries(copy, key).containsKey(key)) {
            tuples.add(index, new NodeTuple(keyNode, replacement));
        }
        return copy;
    }

    private static MappingNode copy(@Nullable Node node) {
        MappingNode copy = YamlText.mapping(new ArrayList<>());
        if (node instanceof MappingNode mapping) {
            mapping.getValue()
                    .forEach(entry -> copy.getValue()
                            .add(new NodeTuple(unshared(entry.getKeyNode()), unshared(entry.getValueNode()))));
            copy.setFlowStyle(mapping.getValue().isEmpty() ? FlowStyle.BLOCK : mapping.getFlowStyle());
            copy.setBlockComments(mapping.getBlockComments());
            copy.setInLineComments(mapping.getInLineComments());
            copy.setEndComments(mapping.getEndComments());
        }
        return copy;
    }

    /** A scalar that stood in both a mapping and its copy would be written as an alias. */
    private static Node unshared(Node node) {
        if (!(node instanceof ScalarNode scalar) || scalar.getAnchor() != null) {
            return node;
        }
        ScalarNode twin = new ScalarNode(scalar.getTag(), scalar.getValue(), null, null, scalar.getScalarStyle());
        twin.setBlockComments(scalar.getBlockComments());
        twin.setInLineComments(scalar.getInLineComments());
        return twin;
    }

    /** Whether two documents are the same but for their comments. */
    static boolean same(String one, String other) {
        return YamlText.of(requireNonNull(parse(one, false)), 2)
                .equals(YamlText.of(requireNonNull(parse(other, false)), 2));
    }

    private static String text(ScalarNode scalar) {
        if (!TextFiles.isDecoded(scalar.getValue())) {
            throw fault(scalar.getStartMark(), TextFiles.NOT_UTF_8);
        }
        return TextFiles.strip(scalar.getValue());
    }

    private static IllegalArgumentException fault(@Nullable Mark mark, String problem) {
        return new IllegalArgumentException(mark == null ? problem : "line " + (mark.getLine() + 1) + ": " + problem);
    }
}
