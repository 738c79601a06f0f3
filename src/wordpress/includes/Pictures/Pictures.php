<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

defined('ABSPATH') || exit;

/** Pictures in comments. Only the intake depends on the extra: stored pictures are shown and deleted also while it is off. */
final class Pictures
{
    public static function register(): void
    {
        Host::register();
        OversizedPost::register();
        Intake::register();
        Pending::register();
        PictureMeta::register();
        Gallery::register();
        Review::register();
        AkismetRecheck::register();
    }
}
