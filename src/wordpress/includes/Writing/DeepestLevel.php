<?php

declare(strict_types=1);

namespace CommentElements\Writing;

use CommentElements\Features;

defined('ABSPATH') || exit;

/** What classic and block themes share about the deepest level of a list. */
final class DeepestLevel
{
    /** Tells the widget that a reply to this comment will stand beside it. */
    public const MARK = 'comment-deepest';
    private const LIMIT = 'pre_option_thread_comments_depth';

    /** Whether the deepest comments take replies. */
    public static function isOpen(): bool
    {
        return get_option('thread_comments') && Features::isOn('deep-replies');
    }

    /** Whether the comment that is being printed stands on it. */
    public static function isReached(int $maxDepth): bool
    {
        return $maxDepth > 0 && ($GLOBALS['comment_depth'] ?? 0) >= $maxDepth;
    }

    /** get_comment_reply_link() compares depths before it runs any filter, so only a higher limit brings the link. */
    public static function liftLimit(): void
    {
        add_filter(self::LIMIT, [self::class, 'noLimit'], PHP_INT_MAX);
    }

    public static function restoreLimit(): void
    {
        remove_filter(self::LIMIT, [self::class, 'noLimit'], PHP_INT_MAX);
    }

    public static function noLimit(): int
    {
        return PHP_INT_MAX;
    }

    /** The line that names and links the answered comment, which is on the same page, as it is in the same thread. */
    public static function lineFor(\WP_Comment $answered): string
    {
        $name = '<bdi>' . esc_html(wp_strip_all_tags(get_comment_author($answered))) . '</bdi>';
        /* translators: %s: The author of the comment that is answered. */
        // phpcs:ignore WordPress.WP.I18n.MissingArgDomain -- WordPress has this text for its feeds, in every language.
        $text = sprintf(esc_html(__('In reply to %s.')), $name);
        return sprintf('<p class="comment-reply-to"><small><a href="#comment-%d">%s</a></small></p>', $answered->comment_ID, $text);
    }
}
