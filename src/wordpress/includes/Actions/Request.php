<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

// phpcs:disable WordPress.Security.EscapeOutput.ExceptionNotEscaped -- A refusal goes out as JSON, and is shown as text.

/** The validated values of an action's request. They come as JSON, so that WordPress takes none for a query variable. */
final class Request
{
    private const MAX_BYTES = 500000;
    /** A page with more comments sends another request for the rest. */
    private const MAX_IDS = 1000;

    private array $values;
    private string $uri;
    private ?int $postId = null;

    public function __construct(string $uri)
    {
        $body = (string) file_get_contents('php://input', false, null, 0, self::MAX_BYTES + 1);
        if (strlen($body) > self::MAX_BYTES) {
            throw new Refusal(__('The request is too large.', 'comment-elements'), 413);
        }
        $values = json_decode($body, true, 3);
        if (!is_array($values) || !$values) {
            throw new Refusal(__('The request is malformed.', 'comment-elements'), 400);
        }
        $this->values = $values;
        $this->uri = $uri;
    }

    public function has(string $name): bool
    {
        return isset($this->values[$name]);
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

    /** Returns 0 if the value is not a valid id. */
    public function id(string $name = 'id'): int
    {
        return self::idFrom($this->values[$name] ?? 0);
    }

    /** @return array<int, string> The ticket for each of `ids`, or '' if the request has none for that id. */
    public function ticketsById(): array
    {
        $given = (array) ($this->values['tickets'] ?? []);
        $ids = array_map([self::class, 'idFrom'], array_slice((array) ($this->values['ids'] ?? []), 0, self::MAX_IDS));
        $tickets = [];
        foreach (array_filter($ids) as $id) {
            $tickets[$id] = is_string($given[$id] ?? null) ? $given[$id] : '';
        }
        return $tickets;
    }

    /** The post that the request is about. The script of release 0.2 sends no id, so the URL is the fallback. */
    public function postId(): int
    {
        return $this->postId ??= $this->id('post') ?: url_to_postid($this->uri);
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

    /** @param mixed $value */
    private static function idFrom($value): int
    {
        return is_numeric($value) ? max(0, (int) $value) : 0;
    }
}
