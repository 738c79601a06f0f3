<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

use CommentElements\Actions\Refusal;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- Intake escapes a refusal's message.
// phpcs:disable WordPress.WP.AlternativeFunctions, WordPress.PHP.NoSilencedErrors -- A local file, which may be malformed.

/** One posted picture with its description. Nothing here decodes pixels. */
final class Upload
{
    public const MAX_COUNT = 3;
    public const MAX_BYTES = 2 * MB_IN_BYTES;
    private const MAX_PIXELS = 4096 * 4096;
    /** ImageMagick's usual policy allows no more, and WebP little more. */
    private const MAX_SIDE = 16000;
    private const MAX_DESCRIPTION = 200;
    private const FILES = 'comment_elements_pictures';
    private const DESCRIPTIONS = 'comment_elements_picture_descriptions';

    /** Its place among the comment's pictures, from 1. */
    public int $number;
    public string $path;
    /** These are set by `check()`. */
    public string $type;
    public string $stripped;
    public int $pixels;
    private int $error;
    private string $description;

    /** @return self[] Unchecked. A description without a file counts too, as PHP drops files over `max_file_uploads` in silence. */
    public static function allPosted(): array
    {
        // phpcs:disable WordPress.Security -- WordPress's comment form has no nonce, and check() validates the values.
        $files = $_FILES[self::FILES] ?? [];
        $descriptions = array_values((array) wp_unslash($_POST[self::DESCRIPTIONS] ?? []));
        // phpcs:enable
        [$errors, $paths] = [array_values((array) ($files['error'] ?? [])), array_values((array) ($files['tmp_name'] ?? []))];
        $uploads = [];
        foreach (array_keys($errors + $descriptions) as $index) {
            [$error, $description] = [$errors[$index] ?? null, $descriptions[$index] ?? ''];
            $isEmptyInput = $error === UPLOAD_ERR_NO_FILE && $description === '';
            if (!$isEmptyInput) {
                $uploads[] = new self(count($uploads) + 1, $error, $paths[$index] ?? '', $description);
            }
        }
        return $uploads;
    }

    /** A field name with further brackets makes any of the values an array. */
    private function __construct(int $number, $error, $path, $description)
    {
        $this->number = $number;
        $this->error = is_int($error) && is_string($description) ? $error : UPLOAD_ERR_NO_FILE;
        $this->path = is_string($path) ? $path : '';
        $this->description = is_string($description) ? $description : '';
    }

    /** One line of plain text, or empty if the posted one is not UTF-8. */
    public function description(): string
    {
        return trim((string) preg_replace('/[\p{Cc}\p{Zl}\p{Zp}\x{FFFE}\x{FFFF} ]+/u', ' ', $this->description));
    }

    /** Throws a Refusal unless the picture is safe to decode. */
    public function check(): void
    {
        $this->checkArrival();
        if (!preg_match('//u', $this->description) || mb_strlen($this->description(), 'UTF-8') > self::MAX_DESCRIPTION) {
            /* translators: 1: The picture's number. 2: A number of characters. */
            $message = __('The description of picture %1$s must be text of at most %2$s characters.', 'comment-elements');
            throw $this->refusal($message, 400, self::MAX_DESCRIPTION);
        }
        $bytes = (string) @file_get_contents($this->path);
        $this->type = Container::typeOf($bytes) ?? '';
        if (!$this->type) {
            /* translators: %s: The picture's number. */
            throw $this->refusal(__('Picture %s is not a JPEG, PNG or WebP file.', 'comment-elements'), 415);
        }
        $this->stripped = Container::stripped($bytes) ?? '';
        [$width, $height] = ($this->stripped ? @getimagesizefromstring($this->stripped) : null) ?: [0, 0];
        if ($width < 1 || $height < 1) {
            throw $this->damaged();
        }
        if (max($width, $height) > self::MAX_SIDE || $width * $height > self::MAX_PIXELS) {
            /* translators: 1: The picture's number. 2: Its width. 3: Its height. */
            $message = __('Picture %1$s has too many pixels (%2$s × %3$s). Scale it down.', 'comment-elements');
            throw $this->refusal($message, 413, $width, $height);
        }
        $this->pixels = $width * $height;
        if (!Host::canEncode($this->type)) {
            /* translators: 1: The picture's number. 2: A file type, such as “WebP”. */
            $message = __('Picture %1$s cannot be added, as this site’s server cannot process %2$s files.', 'comment-elements');
            throw $this->refusal($message, 415, Host::TYPE_NAMES[$this->type]);
        }
    }

    public function damaged(): Refusal
    {
        /* translators: %s: The picture's number. */
        return $this->refusal(__('Picture %s cannot be read. It may be damaged or animated.', 'comment-elements'), 400);
    }

    public function tooLarge(int $limit): Refusal
    {
        /* translators: 1: The picture's number. 2: A size, such as “2 MB”. */
        return $this->refusal(__('Picture %1$s is too large. This site takes up to %2$s.', 'comment-elements'), 413, size_format($limit));
    }

    public function notSaved(): Refusal
    {
        /* translators: %s: The picture's number. */
        return $this->refusal(__('Picture %s could not be saved on the server. Remove it, or try again later.', 'comment-elements'), 500);
    }

    /**
     * @param string     $message A format whose first value is the picture's number.
     * @param int|string ...$values
     */
    public function refusal(string $message, int $status, ...$values): Refusal
    {
        return new Refusal(sprintf($message, $this->number, ...$values), $status);
    }

    private function checkArrival(): void
    {
        if (in_array($this->error, [UPLOAD_ERR_NO_TMP_DIR, UPLOAD_ERR_CANT_WRITE, UPLOAD_ERR_EXTENSION], true)) {
            throw $this->notSaved();
        }
        $hasArrived = $this->error === UPLOAD_ERR_OK && is_uploaded_file($this->path);
        if ($this->error === UPLOAD_ERR_INI_SIZE || ($hasArrived && filesize($this->path) > self::MAX_BYTES)) {
            throw $this->tooLarge(min(self::MAX_BYTES, Host::limit('upload_max_filesize')));
        }
        if (!$hasArrived) {
            /* translators: %s: The picture's number. */
            throw $this->refusal(__('Picture %s did not arrive in full. Add it again.', 'comment-elements'), 400);
        }
    }
}
