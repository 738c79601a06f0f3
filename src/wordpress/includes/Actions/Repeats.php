<?php

declare(strict_types=1);

namespace CommentElements\Actions;

use CommentElements\Caches;
use CommentElements\Pulse\ChangeLog;

defined('ABSPATH') || exit;

/** A request that is sent again finds its change made. The first one may have died before anyone was told of that. */
final class Repeats
{
    /** @param string $kind The change, as the pulse calls it. */
    public static function finish(string $kind, \WP_Comment $comment): void
    {
        ChangeLog::note($kind, [$comment]);
        Caches::purgePost((int) $comment->comment_post_ID);
    }

    /** Of a comment that is gone for good, only the ids are known. */
    public static function finishDeletion(Request $request): void
    {
        self::finish('removed', new \WP_Comment((object) ['comment_ID' => $request->id(), 'comment_post_ID' => $request->postId()]));
    }
}
