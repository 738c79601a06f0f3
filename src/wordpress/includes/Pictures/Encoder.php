<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- Intake escapes a refusal's message.
// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.PHP.NoSilencedErrors -- A failure becomes a refusal.

/** Decodes a checked upload with WordPress's image editor, and encodes its pixels as a new file of the same type. */
final class Encoder
{
    private const MAX_SIDE = 2048;
    /** GD takes four for each pixel, and as many again to read a PNG or to rotate. */
    private const BYTES_PER_PIXEL = 9;

    /** @return int[] The new file's `width` and `height`. Throws a Refusal, which may leave the file behind. */
    public static function encode(Upload $upload, string $path): array
    {
        self::checkMemory($upload);
        // The orientation goes with the other metadata, so it is applied to the pixels.
        $exif = $upload->type === 'image/jpeg' && is_callable('exif_read_data') ? @exif_read_data($upload->path) : [];
        $filters = [
            'wp_image_maybe_exif_rotate' => static fn (): int => (int) ($exif['Orientation'] ?? 1),
            // A conversion would change the file's name, which is already on record.
            'image_editor_output_format' => static fn (): array => [],
        ];
        foreach ($filters as $name => $callback) {
            add_filter($name, $callback, PHP_INT_MAX);
        }
        try {
            $size = self::save($upload, $path);
        } finally {
            foreach ($filters as $name => $callback) {
                remove_filter($name, $callback, PHP_INT_MAX);
            }
        }
        // The editors add notes of their own. This also finds a file that a full disk has cut off.
        $stripped = Container::stripped((string) @file_get_contents($path));
        if (!$stripped || !self::write($path, $stripped)) {
            throw $upload->notSaved();
        }
        if (strlen($stripped) > Upload::MAX_BYTES) {
            throw $upload->tooLarge(Upload::MAX_BYTES);
        }
        return $size;
    }

    /** Running out of memory is fatal, and would leave the writer without a message. */
    private static function checkMemory(Upload $upload): void
    {
        wp_raise_memory_limit('image');
        $needed = $upload->pixels * self::BYTES_PER_PIXEL + 3 * Upload::MAX_BYTES;
        if (memory_get_usage(true) + $needed > Host::limit('memory_limit')) {
            /* translators: %s: The picture's number. */
            $message = __('Picture %s has too many pixels for this server’s memory. Scale it down.', 'comment-elements');
            throw $upload->refusal($message, 413);
        }
    }

    /** @return int[] */
    private static function save(Upload $upload, string $path): array
    {
        // The editor reads PHP's own temporary file, so nothing that the writer sent is ever in the public folder.
        if (!self::write($upload->path, $upload->stripped)) {
            throw $upload->notSaved();
        }
        $editor = wp_get_image_editor($upload->path, ['mime_type' => $upload->type]);
        if (is_wp_error($editor)) {
            throw $upload->damaged();
        }
        $isTooWide = max($editor->get_size()) > self::MAX_SIDE;
        if (($isTooWide && is_wp_error($editor->resize(self::MAX_SIDE, self::MAX_SIDE))) || is_wp_error($editor->maybe_exif_rotate())) {
            throw $upload->damaged();
        }
        $saved = @$editor->save($path, $upload->type);
        if (is_wp_error($saved)) {
            throw $upload->notSaved();
        }
        return ['width' => (int) $saved['width'], 'height' => (int) $saved['height']];
    }

    private static function write(string $path, string $bytes): bool
    {
        return @file_put_contents($path, $bytes) === strlen($bytes);
    }
}
