package org.fissura.spark.storage;

import java.io.BufferedWriter;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.fissura.core.command.Folder;
import org.jspecify.annotations.Nullable;

/** A folder on any file system that Hadoop knows. It travels to the tasks together with its Hadoop settings. */
public final class HadoopFolder implements Folder {
    private static final long serialVersionUID = 1;
    private static final String DRAFT = ".new";
    private static final String WRITE_TEST = ".writable";

    private final Path root;
    private final HadoopSettings settings;
    private transient volatile @Nullable FolderLock lock;
    private transient volatile @Nullable FileSystem fileSystem;

    /** The location is a URI, or else a local path. */
    public HadoopFolder(String location, Configuration settings) {
        this(Locations.path(location), new HadoopSettings(settings));
    }

    private HadoopFolder(Path root, HadoopSettings settings) {
        this.root = root;
        this.settings = settings;
    }

    /** A folder inside this one, with a lock of its own. */
    public HadoopFolder child(String name) {
        return new HadoopFolder(path(name), settings);
    }

    /** Takes the folder's lock, unless a live run holds it. Should it be lost, this object refuses every change. */
    public Optional<FolderLock> lock() throws IOException {
        Optional<FolderLock> taken = FolderLock.acquire(new HadoopFolder(root, settings));
        lock = taken.orElse(null);
        return taken;
    }

    /** Fails if the lock has been lost. To be called before executors are told to write. */
    public void verifyLock() throws IOException {
        FolderLock taken = lock;
        if (taken != null) {
            taken.verify();
        }
    }

    /** The folder on this machine's disk, if that is where it is. */
    public Optional<File> local() {
        return "file".equals(root.toUri().getScheme())
                ? Optional.of(new File(root.toUri().getPath()))
                : Optional.empty();
    }

    @Override
    public FSDataOutputStream create(String name) throws IOException {
        verifyLock();
        return fileSystem().create(path(name), true);
    }

    /** Replaces a file. On a local disk, on HDFS and in an object store, readers see either the old or the new one. */
    public void replace(String name, byte[] content) throws IOException {
        replaceWith(name, out -> out.write(content));
    }

    /** Replaces a text file, which need not fit in memory. */
    public void replace(String name, Stream<String> lines) throws IOException {
        replaceWith(name, out -> writeLines(lines, out));
    }

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private void replaceWith(String name, Content content) throws IOException {
        // An object store shows a file only once it is whole, and its rename is a copy.
        boolean viaDraft = local().isPresent() || fileSystem() instanceof DistributedFileSystem;
        try (OutputStream out = create(viaDraft ? name + DRAFT : name)) {
            content.writeTo(out);
        }
        if (fileSystem() instanceof DistributedFileSystem hdfs) {
            hdfs.rename(path(name + DRAFT), path(name), Options.Rename.OVERWRITE);
        } else if (viaDraft && !fileSystem().rename(path(name + DRAFT), path(name))) {
            throw new IOException("cannot replace " + path(name));
        }
    }

    static void writeLines(Stream<String> lines, OutputStream out) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        for (Iterator<String> rest = lines.iterator(); rest.hasNext(); ) {
            writer.write(rest.next());
            writer.write('\n');
        }
        writer.flush();
    }

    /** Fails unless a file can be made and deleted in this folder. */
    public void checkWritable() throws IOException {
        create(WRITE_TEST).close();
        delete(WRITE_TEST);
    }

    /** Forces what a stream from {@link #create} has taken onto the disk, where closing it would not. */
    public static void sync(OutputStream out) throws IOException {
        if (out instanceof FSDataOutputStream file && file.hasCapability(StreamCapabilities.HSYNC)) {
            file.hsync();
        }
    }

    public InputStream open(String name) throws IOException {
        return fileSystem().open(path(name));
    }

    /** Whether the file exists and differs from this text at its start, as far as both go. */
    public boolean beginsOtherwise(String name, String opening) throws IOException {
        if (!exists(name)) {
            return false;
        }
        try (InputStream in = open(name)) {
            return !opening.startsWith(new String(in.readNBytes(opening.length()), StandardCharsets.UTF_8));
        }
    }

    public byte[] read(String name) throws IOException {
        try (InputStream in = open(name)) {
            return in.readAllBytes();
        }
    }

    /** The names in a folder, with the times of their last change; none if there is no such folder. */
    public Map<String, Long> list(String name) throws IOException {
        return list(name, FileStatus::getModificationTime);
    }

    /** The names in a folder, with their sizes in bytes. */
    public Map<String, Long> sizes(String name) throws IOException {
        return list(name, FileStatus::getLen);
    }

    private Map<String, Long> list(String name, Function<FileStatus, Long> property) throws IOException {
        try {
            return Stream.of(fileSystem().listStatus(path(name)))
                    .collect(Collectors.toMap(file -> file.getPath().getName(), property));
        } catch (FileNotFoundException e) {
            return Map.of();
        }
    }

    public boolean exists(String name) throws IOException {
        return fileSystem().exists(path(name));
    }

    /** Deletes a file or a whole folder, if it exists. */
    public void delete(String name) throws IOException {
        verifyLock();
        if (!fileSystem().delete(path(name), true) && exists(name)) {
            throw new IOException("cannot delete " + path(name));
        }
    }

    @Override
    public String toString() {
        return local().map(File::toString).orElseGet(root::toString);
    }

    private Path path(String name) {
        return new Path(root, name);
    }

    private FileSystem fileSystem() throws IOException {
        FileSystem known = fileSystem;
        if (known == null) {
            if (local().isPresent()) {
                known = new PlainLocalFileSystem();
                known.initialize(URI.create("file:///"), settings.value());
            } else {
                known = Locations.fileSystem(root, settings.value());
            }
            fileSystem = known;
        }
        return known;
    }
}
