package dev.underway.recorder;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.TextFormat;
import dev.underway.api.geometry.Point;
import dev.underway.api.geometry.Rotation;
import dev.underway.recorder.bytes.Bytes;
import dev.underway.recorder.protobuf.Codec;
import dev.underway.recorder.protobuf.Namespace;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the schemas against Google's own library, and against what earlier releases wrote. */
class SchemaTest {
  @Namespace("test")
  static final class Earlier {
    record Note(String dropped, double kept) {}
  }

  @Namespace("test")
  static final class Later {
    record Note(List<String> added, long count, double kept) {}
  }

  @Test
  void protobufReadsEveryFieldByTheStoredSchema() throws Exception {
    for (Topic<?> topic : Topic.ALL) {
      assertThat(descriptor(topic).getFullName()).isEqualTo(topic.codec().name());
    }
    assertThat(print(Topic.HEADER, Samples.header(true))).contains("seed: -7", "wheelbase: 0.3");
    assertThat(print(Topic.CYCLE, Samples.entry(20).cycle()))
        .contains("kind: \"-outsider\"", "x: 0.1", "mode: \"HOLD\"", "parameter_change {");
  }

  @Test
  void foxgloveFindsItsNames() throws Exception {
    var pose = Foxglove.pose(Instant.ofEpochSecond(5, 6), new Point(1, 2), Rotation.ZERO);

    assertThat(Topic.POSE.codec().name()).isEqualTo("foxglove.PoseInFrame");
    assertThat(print(Topic.POSE, pose))
        .isEqualToIgnoringWhitespace(
            "timestamp { seconds: 5 nanos: 6 } frame_id: \"site\""
                + " pose { position { x: 1.0 y: 2.0 } orientation { w: 1.0 } }");
  }

  @Test
  void fieldsAreFoundByNameWhenARecordHasChanged() {
    Codec<Earlier.Note> earlier = Codec.of(Earlier.Note.class);
    Codec<Later.Note> later = Codec.of(Later.Note.class, earlier.schema().view());

    assertThat(later.decode(earlier.encode(new Earlier.Note("x", 1.5)).view()))
        .isEqualTo(new Later.Note(List.of(), 0, 1.5));
  }

  /** It fails if a recorded type or field is renamed, which takes a new format. */
  @Test
  void aRecordingOfFormat1StaysReadable() throws Exception {
    Path file = Path.of(getClass().getResource("/format-1.mcap").toURI());

    assertThat(Recording.open(file).header()).contains(Samples.header(false));
    assertThat(Samples.read(file)).isEqualTo(Samples.entries(8));
  }

  private static <T> String print(Topic<T> topic, T value) throws Exception {
    byte[] bytes = Bytes.toArray(topic.codec().encode(value).view());
    String text =
        TextFormat.printer().printToString(DynamicMessage.parseFrom(descriptor(topic), bytes));
    assertThat(text).as("a field that the schema lacks").doesNotContainPattern("(?m)^ *\\d+[: ]");
    return text;
  }

  private static Descriptor descriptor(Topic<?> topic) throws Exception {
    List<FileDescriptor> files = new ArrayList<>();
    byte[] schema = Bytes.toArray(topic.codec().schema().view());
    for (FileDescriptorProto file : FileDescriptorSet.parseFrom(schema).getFileList()) {
      files.add(FileDescriptor.buildFrom(file, files.toArray(FileDescriptor[]::new)));
    }
    return files
        .get(files.size() - 1)
        .findMessageTypeByName(topic.codec().name().replaceFirst(".*\\.", ""));
  }
}
