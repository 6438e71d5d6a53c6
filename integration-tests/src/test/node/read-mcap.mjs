// Reads a recording with MCAP's own library, by its index and then as a stream, checking every
// checksum, and prints what it found as JSON.
import { readFile } from "node:fs/promises";
import { McapIndexedReader, McapStreamReader } from "@mcap/core";

const bytes = new Uint8Array(await readFile(process.argv[2]));
const reader = await McapIndexedReader.Initialize({
  readable: {
    size: async () => BigInt(bytes.length),
    read: async (offset, size) => bytes.subarray(Number(offset), Number(offset + size)),
  },
});

async function all(items) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

const topics = {};
for (const { id, topic, schemaId } of reader.channelsById.values()) {
  topics[topic] = {
    schema: reader.schemasById.get(schemaId).name,
    stated: Number(reader.statistics.channelMessageCounts.get(id) ?? 0),
    read: (await all(reader.readMessages({ topics: [topic], validateCrcs: true }))).length,
  };
}

const start = reader.statistics.messageStartTime;
const sought = { topics: ["/cycle"], startTime: start + 2000000000n, endTime: start + 2100000000n };

const stream = new McapStreamReader({ validateCrcs: true, includeChunks: true });
stream.append(bytes);
const records = [];
for (let record; (record = stream.nextRecord()); ) records.push(record);
const ofType = (type) => records.filter((record) => record.type === type);

console.log(
  JSON.stringify({
    topics,
    sought: (await all(reader.readMessages(sought))).map((message) => message.sequence),
    attachments: (await all(reader.readAttachments({ validateCrcs: true }))).map(({ name }) => name),
    metadata: (await all(reader.readMetadata())).map(({ name }) => name),
    whole: stream.done() && ofType("Message").length === Number(reader.statistics.messageCount),
    checksummed:
      ofType("Chunk").every((chunk) => chunk.uncompressedCrc !== 0) &&
      ofType("DataEnd")[0].dataSectionCrc !== 0 &&
      reader.footer.summaryCrc !== 0,
  }),
);
