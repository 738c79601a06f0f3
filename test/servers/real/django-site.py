"""A Django site with the stock comment templates. Usage: django-site.py DATABASE PORT

Tests make a post with POST /control/ and read what is stored for it with GET /control/ID/.
"""

import json
import sys
from datetime import datetime, timedelta, timezone

import django
from django.conf import settings

database, port = sys.argv[1:]

POST = """<!doctype html>{% load comments %}
<html lang="en">
<head><meta charset="utf-8"><title>Post {{ post.pk }}</title></head>
<body>
<h1>Post {{ post.pk }}</h1>
{% get_comment_count for post as count %}
<h2>{{ count }} comment{{ count|pluralize }}</h2>
{% render_comment_list for post %}
{% render_comment_form for post %}
</body>
</html>
"""

settings.configure(
    ALLOWED_HOSTS=["127.0.0.1", "localhost"],
    DATABASES={"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": database}},
    DEFAULT_AUTO_FIELD="django.db.models.AutoField",
    EMAIL_BACKEND="django.core.mail.backends.dummy.EmailBackend",
    INSTALLED_APPS=[
        "django.contrib.auth",
        "django.contrib.contenttypes",
        "django.contrib.sessions",
        "django.contrib.sites",
        "django_comments",
    ],
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
        "django.contrib.auth.middleware.AuthenticationMiddleware",
    ],
    ROOT_URLCONF=__name__,
    SECRET_KEY="only for tests",
    SITE_ID=1,
    TEMPLATES=[{"BACKEND": "django.template.backends.django.DjangoTemplates", "APP_DIRS": True}],
    TIME_ZONE="UTC",
    USE_TZ=True,
)
django.setup()

# Models can be imported only after the setup.
from django.core.management import call_command
from django.db import connection, models, transaction
from django.http import HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404
from django.template import engines
from django.urls import include, path
from django.views.decorators.csrf import csrf_exempt
from django_comments.models import Comment
from django_comments.moderation import CommentModerator, moderator


class Post(models.Model):
    has_next = models.BooleanField(default=False)

    class Meta:
        app_label = "sites"  # Any installed app will do, and this file is not one.

    def get_absolute_url(self):
        return f"/posts/{self.pk}/"


class Moderator(CommentModerator):
    def allow(self, comment, post, request):
        return "REFUSEME" not in comment.comment

    def moderate(self, comment, post, request):
        return "HOLDME" in comment.comment


moderator.register(Post, Moderator)


def show(request, pk):
    post = get_object_or_404(Post, pk=pk)
    context = {"post": post, "next": post.get_absolute_url() if post.has_next else None}
    return HttpResponse(engines["django"].from_string(POST).render(context, request))


@csrf_exempt
@transaction.atomic
def create(request):
    data = json.loads(request.body)
    post = Post.objects.create(has_next=data["next"])
    first = datetime(2024, 1, 1, tzinfo=timezone.utc)
    ids = [
        Comment.objects.create(
            content_object=post,
            site_id=1,
            user_name=comment.get("author", f"Reader {index + 1}"),
            comment=comment.get("text", f"Comment {index + 1}"),
            is_public=not comment.get("held"),
            submit_date=first + timedelta(minutes=index),
        ).pk
        for index, comment in enumerate(data["comments"])
    ]
    return JsonResponse({"id": post.pk, "path": post.get_absolute_url(), "ids": ids})


def stored(request, pk):
    comments = Comment.objects.filter(object_pk=pk).order_by("pk")
    rows = [{"id": c.pk, "author": c.user_name, "text": c.comment, "held": not c.is_public} for c in comments]
    return JsonResponse(rows, safe=False)


urlpatterns = [
    path("posts/<int:pk>/", show),
    path("comments/", include("django_comments.urls")),
    path("control/", create),
    path("control/<int:pk>/", stored),
]

call_command("migrate", verbosity=0)
with connection.schema_editor() as editor:
    editor.create_model(Post)
call_command("runserver", f"127.0.0.1:{port}", use_reloader=False)
