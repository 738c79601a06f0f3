<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\PlainText;

defined('ABSPATH') || exit;

/** Ends an action with a message for the reader. Its code is the HTTP status. */
final class Refusal extends \Exception
{
    private const DIE_HANDLERS = ['wp_die_handler', 'wp_die_ajax_handler', 'wp_die_json_handler', 'wp_die_xml_handler'];

    private array $details;

    public function __construct(string $message, int $status, array $details = [])
    {
        parent::__construct($message, $status);
        $this->details = $details;
    }

    /** The same error for a hidden comment and a nonexistent one, so that it reveals neither. */
    public static function notShown(): self
    {
        return new self(__('This is not available on this page. Reload it and try again.', 'comment-elements'), 403);
    }

    /** @param string|\WP_Error $error A message from WordPress or a plugin, which may contain HTML. */
    public static function from($error, int $status = 400): self
    {
        $html = is_wp_error($error) ? $error->get_error_message() : (string) $error;
        return new self(PlainText::from($html) ?: __('The comment could not be changed.', 'comment-elements'), $status);
    }

    /**
     * Other plugins reject a comment with wp_die(), or with a redirect and `exit`. Within `$task`, both throw a Refusal.
     *
     * @return mixed
     */
    public static function insteadOfDying(callable $task)
    {
        $refuse = static function ($message): void {
            throw self::from($message);
        };
        $hooks = array_fill_keys(self::DIE_HANDLERS, static fn (): callable => $refuse) + ['wp_redirect' => static fn () => $refuse('')];
        foreach ($hooks as $name => $callback) {
            add_filter($name, $callback, PHP_INT_MAX);
        }
        try {
            return $task();
        } finally {
            foreach ($hooks as $name => $callback) {
                remove_filter($name, $callback, PHP_INT_MAX);
            }
        }
    }

    public function body(): array
    {
        return ['message' => $this->getMessage()] + $this->details;
    }
}
