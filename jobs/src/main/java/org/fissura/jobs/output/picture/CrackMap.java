package org.fissura.jobs.output.picture;

import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Optional;
import org.fissura.core.post.crack.CrackSamples;
import org.jspecify.annotations.Nullable;

/** Lays the last pictures of several cases over each other, and counts for each pixel the cases that broke there. */
public final class CrackMap {
    /** A pixel is broken from this damage on. */
    private static final int BROKEN = Byte.toUnsignedInt(Palette.indexAt(1 - CrackSamples.BROKEN));

    private @Nullable Png first;
    private double pixelSize;
    private int[] counts = new int[0];
    private int cases;

    /** Passes over a picture of another size or scale than the first. */
    public void add(Picture picture) throws IOException {
        Png image = Png.decode(Base64.getDecoder().decode(picture.damage().png()));
        if (first == null) {
            first = image;
            pixelSize = picture.pixelSize();
            counts = new int[image.width() * image.height()];
        }
        if (image.width() == first.width() && image.height() == first.height() && picture.pixelSize() == pixelSize) {
            cases++;
            for (int pixel = 0; pixel < counts.length; pixel++) {
                counts[pixel] += image.at(pixel % image.width(), pixel / image.width()) >= BROKEN ? 1 : 0;
            }
        }
    }

    /** The number of pictures that have been counted. */
    public int cases() {
        return cases;
    }

    /** The fraction of the cases that broke at each pixel; empty if none broke anywhere. */
    public Optional<Picture.View> view() throws IOException {
        int most = Arrays.stream(counts).max().orElse(0);
        if (first == null || most == 0) {
            return Optional.empty();
        }
        Png map = new Png(first.width(), first.height(), Palette.DAMAGE.table());
        for (int pixel = 0; pixel < counts.length; pixel++) {
            int x = pixel % map.width();
            int y = pixel / map.width();
            boolean coloured = counts[pixel] > 0 || first.at(x, y) >= Byte.toUnsignedInt(Palette.indexAt(0));
            map.set(x, y, coloured ? Palette.indexAt((double) counts[pixel] / most) : (byte) first.at(x, y));
        }
        return Optional.of(new Picture.View(
                "cracks", map.base64(), new Picture.Scale(0, (double) most / cases, false, Palette.DAMAGE.colours())));
    }
}
