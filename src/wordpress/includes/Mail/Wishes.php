<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Features;
use CommentElements\Input;

defined('ABSPATH') || exit;

/** A writer's wish for mails about the replies to one comment. */
final class Wishes
{
    /** `{version, round}`. */
    public const META = '_comment_elements_notify';
    private const FORMAT = 1;

    /** Tells whether the comment came with one. */
    public static function keep(\WP_Comment $comment): bool
    {
        $isWished = Input::posted('comment_elements_notify') && is_email($comment->comment_author_email) && Features::isOn('notify');
        if ($isWished) {
            $round = Subscriber::of($comment->comment_author_email)->round();
            add_comment_meta((int) $comment->comment_ID, self::META, ['version' => self::FORMAT, 'round' => $round]);
        }
        return $isWished;
    }

    public static function isOn(\WP_Comment $comment): bool
    {
        $wish = get_comment_meta((int) $comment->comment_ID, self::META, true);
        return is_array($wish) && $wish['round'] === Subscriber::of($comment->comment_author_email)->round();
    }

    public static function end(\WP_Comment $comment): void
    {
        delete_comment_meta((int) $comment->comment_ID, self::META);
    }
}
