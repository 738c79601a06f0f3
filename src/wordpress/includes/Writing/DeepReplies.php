<?php

declare(strict_types=1);

namespace CommentElements\Writing;

defined('ABSPATH') || exit;

/**
 * Lets readers answer the deepest comments. WordPress stores such a reply with its true parent, and prints it after that
 * parent on the same level. It only lacks the Reply link, and a line that says whom the reply answers.
 */
final class DeepReplies
{
    public static function register(): void
    {
        // After the short answers' filter, which must see the theme's own walker.
        add_filter('wp_list_comments_args', [self::class, 'wrapWalker'], PHP_INT_MAX);
        DeepReplyBlocks::register();
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function wrapWalker($args)
    {
        if (is_array($args) && DeepestLevel::isOpen() && (empty($args['walker']) || $args['walker'] instanceof \Walker)) {
            $args['walker'] = new DeepReplyWalker(empty($args['walker']) ? null : $args['walker']);
        }
        return $args;
    }
}
