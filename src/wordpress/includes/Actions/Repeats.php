<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Caches;
use CommentElements\Pulse\ChangeLog;

defined('ABSPATH') || exit;

/** A request that is sent again finds its change made. The first one may have died before anyone was told of that. */
final class Repeats
{
    /** A transient for each comment, with the format's version. */
    private const FINISHED = 'comment_elements_finished_';
    private const FORMAT = 1;

    /** @param string $kind The change, as the pulse calls it. */
    public static function finish(string $kind, \WP_Comment $comment): void
    {
        ChangeLog::note($kind, [$comment]);
        Caches::purgePost((int) $comment->comment_post_ID);
    }

    /** A deletion can be sent again long afterwards, and by anyone with the ticket. So that purges once a day at most. */
    public static function finishDeletion(int $id, int $postId): void
    {
        if (!get_transient(self::FINISHED . $id)) {
            clean_comment_cache($id);
            ChangeLog::noteGone($id, $postId);
            Caches::purgePost($postId);
            set_transient(self::FINISHED . $id, self::FORMAT, DAY_IN_SECONDS);
        }
    }
}
