<?php

declare(strict_types=1);

namespace CommentElements;

use CommentElements\Actions\Refusal;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** The checked values of an action's request. They come as JSON, so that none passes for a query variable. */
final class Input
{
    private const MAX_BYTES = 500000;
    private const MAX_IDS = 20000;

    private array $values;
    private bool $isTooLarge;

    public function __construct()
    {
        $body = (string) file_get_contents('php://input', false, null, 0, self::MAX_BYTES + 1);
        $values = json_decode($body, true, 3);
        $this->values = is_array($values) ? $values : [];
        $this->isTooLarge = strlen($body) > self::MAX_BYTES;
    }

    /** A text from the address. */
    public static function query(string $name): string
    {
        // phpcs:ignore WordPress.Security.NonceVerification -- Each caller has its own proof, or needs none.
        return isset($_GET[$name]) ? sanitize_text_field(wp_unslash($_GET[$name])) : '';
    }

    /** A text from a form. */
    public static function posted(string $name): string
    {
        // phpcs:ignore WordPress.Security.NonceVerification -- WordPress's comment form has no nonce.
        return isset($_POST[$name]) ? sanitize_text_field(wp_unslash($_POST[$name])) : '';
    }

    public static function server(string $name): string
    {
        return isset($_SERVER[$name]) ? sanitize_text_field(wp_unslash($_SERVER[$name])) : '';
    }

    public function check(): void
    {
        if ($this->isTooLarge || count((array) ($this->values['ids'] ?? [])) > self::MAX_IDS) {
            throw new Refusal(__('The request is too large.', 'comment-elements'), 413);
        }
        if (!$this->values) {
            throw new Refusal(__('The request is malformed.', 'comment-elements'), 400);
        }
    }

    public function text(string $name): string
    {
        $value = $this->values[$name] ?? '';
        return is_string($value) ? $value : '';
    }

    public function flag(string $name): bool
    {
        return ($this->values[$name] ?? false) === true;
    }

    /** @return int[] The comments that the request is about. */
    public function ids(): array
    {
        $ids = array_filter((array) ($this->values['ids'] ?? $this->values['id'] ?? []), 'is_numeric');
        return array_values(array_map('intval', $ids));
    }

    /** The text of a comment, within WordPress's own limits. */
    public function commentText(): string
    {
        $text = trim($this->text('text'));
        if ($text === '') {
            throw new Refusal(__('Please type your comment text.', 'comment-elements'), 400);
        }
        $length = wp_check_comment_data_max_lengths(['comment_content' => $text]);
        if (is_wp_error($length)) {
            throw Refusal::from($length, 413);
        }
        return $text;
    }
}
