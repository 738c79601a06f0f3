<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\PlainText;

defined('ABSPATH') || exit;

/** Ends an action with a message for the reader. Its code is the HTTP status. */
final class Refusal extends \Exception
{
    /** The same for a comment that is withheld and one that does not exist. */
    public static function notShown(): self
    {
        return new self(__('This is not available on this page. Reload it and try again.', 'comment-elements'), 403);
    }

    /** @param string|\WP_Error $error WordPress's own words, which may have markup. */
    public static function from($error, int $status = 400): self
    {
        $html = is_wp_error($error) ? $error->get_error_message() : (string) $error;
        return new self(PlainText::from($html), $status);
    }
}
